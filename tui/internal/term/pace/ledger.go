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

// batch is a count of bytes that were sent, and when the first of them was sent.
type batch struct {
	bytes int
	since time.Time
}

// mark is a query, and the output that was sent between it and the query before.
type mark struct {
	batch
	query Query
	at    time.Time
	// alone says that the link was empty when the query was sent.
	alone bool
}

// ledger has the queries that wait for an answer. A query is never dropped for being old, because a late
// answer would then be credited to a later query. Only the answer to a later query shows that it was lost.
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

// probe sends a query of a different kind than the oldest query. Its answer then shows whether the oldest is lost or only late.
// Probes get rarer as the silence grows.
func (l *ledger) probe(now time.Time) (Query, bool) {
	oldest := l.marks[0]
	if !l.impatient && now.Sub(l.asked) < min(max(now.Sub(oldest.at)/4, time.Second), time.Minute) {
		return 0, false
	}
	l.impatient = false
	return l.mark(now, Attributes+Position-oldest.query), true
}

// settle credits an answer to the oldest query of its kind. Answers come in order, so the queries before that one were lost.
func (l *ledger) settle(now time.Time, query Query) (answered mark, ok bool) {
	i := slices.IndexFunc(l.marks, func(m mark) bool { return m.query == query })
	if i < 0 {
		return mark{}, false
	}
	answered = l.marks[i]
	l.marks, l.usual, l.heard, l.impatient = l.marks[i+1:], query, now, true
	return answered, true
}
