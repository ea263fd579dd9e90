package pace

import (
	"slices"
	"time"
)

// Query is a question that terminals answer.
type Query uint8

// An answer does not say which query it is for, but the answers to these two can be told apart.
const (
	Attributes Query = iota
	Position
)

// batch is some output, the first of which was sent at a time.
type batch struct {
	bytes int
	since time.Time
}

// mark is a query, and the output between it and the one before.
type mark struct {
	batch
	query Query
	at    time.Time
	// alone says that nothing was ahead of it.
	alone bool
}

// ledger has the queries that await an answer. None is ever given up for its age, since its
// answer would then be credited to a later one: only the answer to a later one shows that it was lost.
type ledger struct {
	marks    []mark
	unmarked batch
	// usual is the kind that was last answered.
	usual        Query
	asked, heard time.Time
	// impatient lets the next probe go at once.
	impatient bool
}

func (l *ledger) add(now time.Time, bytes int) {
	if l.unmarked.bytes == 0 {
		l.unmarked.since = now
	}
	l.unmarked.bytes += bytes
}

func (l *ledger) mark(now time.Time, query Query) Query {
	const queryBytes = 4
	alone := len(l.marks) == 0 && l.unmarked.bytes == 0
	l.add(now, queryBytes)
	l.marks = append(l.marks, mark{l.unmarked, query, now, alone})
	l.unmarked, l.asked = batch{}, now
	return query
}

// probe asks the kind that the oldest query is not, so that its answer tells lost from late. It is rarer as the silence grows.
func (l *ledger) probe(now time.Time) (Query, bool) {
	oldest := l.marks[0]
	if !l.impatient && now.Sub(l.asked) < min(max(now.Sub(oldest.at)/4, time.Second), time.Minute) {
		return 0, false
	}
	l.impatient = false
	return l.mark(now, Attributes+Position-oldest.query), true
}

// settle credits an answer to the oldest query of its kind. Answers come in order, so those before it were lost.
func (l *ledger) settle(now time.Time, query Query) (answered mark, ok bool) {
	i := slices.IndexFunc(l.marks, func(m mark) bool { return m.query == query })
	if i < 0 {
		return mark{}, false
	}
	answered = l.marks[i]
	l.marks, l.usual, l.heard, l.impatient = l.marks[i+1:], query, now, true
	return answered, true
}
