package link

import (
	"errors"
	"fmt"
)

// What a Bus reports.
var (
	// ErrNoAnswer is a transfer whose address nobody acknowledged.
	ErrNoAnswer = errors.New("no answer")
	// ErrNACK is an ErrNoAnswer that may have come after the data. Many adapters, a Raspberry
	// Pi's among them, do not say which byte went unacknowledged.
	ErrNACK = fmt.Errorf("%w", ErrNoAnswer)
	// ErrStuck is a transfer that could not get the bus.
	ErrStuck = errors.New("the transfer timed out")
	// ErrLocked is an address that another ledtui is driving.
	ErrLocked = errors.New("locked")
)

// Loss is why chips are out of reach, in words for the user.
type Loss struct {
	Reason string
	// Advice says what to look at.
	Advice string
	// Cut says that the way to the bus is gone: an adapter, a cable or a connection.
	Cut bool
	// Login says that the connection cannot be made without asking the user for something.
	Login bool
}

func (l *Loss) Error() string { return l.Reason }

// NeedsLogin reports whether an error is a Loss that only the user can end, by logging in.
func NeedsLogin(err error) bool {
	loss, ok := errors.AsType[*Loss](err)
	return ok && loss.Login
}

// Advised is an error followed by the advice of the Loss in it, once.
func Advised(err error) error {
	loss, ok := errors.AsType[*Loss](err)
	_, hasAdvice := errors.AsType[advisedError](err)
	if ok && loss.Advice != "" && !hasAdvice {
		return advisedError{fmt.Errorf("%w; %s", err, loss.Advice)}
	}
	return err
}

// advisedError is an error that already includes the advice of its Loss.
type advisedError struct{ error }

func (e advisedError) Unwrap() error { return e.error }

// Explain words the error of a transfer to a chip that had been answering.
func Explain(bus fmt.Stringer, address uint8, err error) *Loss {
	loss, ok := errors.AsType[*Loss](err)
	if ok {
		return loss
	}
	switch _, owned := errors.AsType[*Owner](err); {
	case errors.Is(err, ErrNoAnswer):
		return &Loss{Reason: fmt.Sprintf("the chip at 0x%02x on %s stopped answering", address, bus), Advice: "check the power and the wiring"}
	case errors.Is(err, ErrStuck):
		return &Loss{Reason: fmt.Sprintf("the bus %s is stuck: %v at 0x%02x", bus, err, address), Advice: "check the pull-ups, and that nothing holds SDA or SCL low"}
	case owned:
		return &Loss{Reason: fmt.Sprintf("a kernel driver has taken 0x%02x on %s", address, bus), Advice: "ledtui scan names it"}
	}
	return &Loss{Reason: fmt.Sprintf("the bus %s failed at 0x%02x: %v", bus, address, err), Advice: "check the adapter, SDA and SCL"}
}

// Refusal is a reason not to write to an address.
type Refusal struct {
	Reason string
	// Forcible says that a user who knows better may go on.
	Forcible bool
	// Missing says that nothing answers there, which may pass.
	Missing bool
}

func (r *Refusal) Error() string { return r.Reason }

func refuse(forcible bool, format string, args ...any) error {
	return &Refusal{Reason: fmt.Sprintf(format, args...), Forcible: forcible}
}
