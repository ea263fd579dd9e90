package engine_test

import (
	"strings"
	"testing"
	"time"

	"ledtui/internal/engine"
)

// soloPlayer polls a player as firmware does that has no states.
type soloPlayer struct {
	*engine.Player
	*bus
}

func play(t *testing.T, drive engine.Drive, steps ...string) soloPlayer {
	b := &bus{t: t}
	p := soloPlayer{Player: engine.NewPlayer(&drive, b.send), bus: b}
	p.Start(table(steps...), 0)
	return p
}

// wantToTheEnd polls on time until the table is over, and checks the transfers.
func (p soloPlayer) wantToTheEnd(want ...string) {
	p.t.Helper()
	p.runUntil(time.Minute, func() time.Duration {
		wait, _ := p.Poll(p.now)
		return wait
	})
	p.wantLog(want...)
}

// wantPoll polls once at some time, and checks the wait and the transfers.
func (p soloPlayer) wantPoll(at, wantWait time.Duration, want ...string) {
	p.t.Helper()
	p.now = at
	wait, ok := p.Poll(at)
	p.wantLog(want...)
	if wait != wantWait || !ok {
		p.t.Fatalf("at %v it returns %v and %v, want a wait of %v", at, wait, ok, wantWait)
	}
}

func TestATablePlaysToItsEnd(t *testing.T) {
	p := play(t, fadingChip(), "03 74 03 40 20", wait100ms, "02 74 02 80", end)
	p.wantPoll(0, 100*ms, "0s 74:03=40 20")
	p.wantPoll(99*ms, ms)
	p.wantPoll(100*ms, engine.Never, "100ms 74:02=80")
	p.wantPoll(second, engine.Never)
}

func TestLatenessDoesNotAddUp(t *testing.T) {
	p := play(t, fadingChip(), wait100ms, "02 74 03 01", wait100ms, end)
	p.wantPoll(130*ms, 70*ms, "130ms 74:03=01")
}

func TestASettlingTimeCountsFromTheEndOfItsTransfer(t *testing.T) {
	p := play(t, fadingChip(), "02 74 02 c0", "f2", "f4 0000012c", "02 74 03 01", end)
	p.wantPoll(0, 0, "0s 74:02=c0")
	p.wantPoll(5*ms, 300*time.Microsecond)
	p.wantToTheEnd("5.3ms 74:03=01")
}

func TestALoopPlaysItsPasses(t *testing.T) {
	p := play(t, fadingChip(), "f3 00000003", "02 74 03 01", wait100ms, again, "02 74 02 00", end)
	p.wantToTheEnd("0s 74:03=01", "100ms 74:03=01", "200ms 74:03=01", "300ms 74:02=00")
}

func TestALatePlayerSkipsThePassesThatItMissed(t *testing.T) {
	const pass = "02 74 03 01" + wait100ms + "f6 000186a0" + again
	endless := play(t, fadingChip(), forever, pass, end)
	endless.wantPoll(0, 100*ms, "0s 74:03=01")
	endless.wantPoll(60_030*ms, 70*ms, "1m0.03s 74:03=01")

	counted := play(t, fadingChip(), "f3 00000005", pass, "02 74 02 00", end)
	counted.wantPoll(0, 100*ms, "0s 74:03=01")
	counted.wantPoll(60*second, engine.Never, "1m0s 74:02=00")
}

func TestALatePlayerSendsEveryWriteButOnlyTheLastSet(t *testing.T) {
	writes := play(t, fadingChip(), "02 74 03 01", wait100ms, "02 74 03 02", end)
	writes.wantPoll(second, engine.Never, "1s 74:03=01", "1s 74:03=02")

	sets := play(t, fadingChip(), "c2 74 03 01", wait100ms, "c2 74 03 02", end)
	sets.wantPoll(second, engine.Never, "1s 74:03=02")
}

func TestARefusedTransferIsTriedAgain(t *testing.T) {
	for _, step := range []string{"02 74 03 01", "c2 74 03 01"} {
		p := play(t, fadingChip(), step, end)
		p.refusals = 1
		_, ok := p.Poll(0)
		if ok {
			t.Errorf("%s: the refusal is not reported", step)
		}
		p.wantLog("0s 74:03=01 refused")
		p.wantPoll(ms, engine.Never, "1ms 74:03=01")
	}
}

func TestATransferThatMayBeRefusedIsSentOnce(t *testing.T) {
	p := play(t, fadingChip(), "02 f4 02 c0", "02 74 03 01", end)
	p.refusals = 1
	p.wantPoll(0, engine.Never, "0s 74:02=c0 refused", "0s 74:03=01")
}

func TestATwiceStepNeedsTwoAcknowledgements(t *testing.T) {
	p := play(t, fadingChip(), "e2 74 15 04", end)
	p.refusals = 1
	p.wantPoll(0, engine.Never, "0s 74:15=04 refused", "0s 74:15=04", "0s 74:15=04")
}

func TestOnePollSendsAtMost64Bytes(t *testing.T) {
	// Each transfer is 30 bytes, and costs two more.
	long := "1e 74 40" + strings.Repeat("00", 29)
	sent := "0s 74:40=00" + strings.Repeat(" 00", 28)
	p := play(t, fadingChip(), long, long, "02 74 03 01", end)
	p.wantPoll(0, 0, sent, sent)
	p.wantPoll(0, engine.Never, "0s 74:03=01")
}

func TestATransferOverTheBudgetGoesOutAlone(t *testing.T) {
	p := play(t, fadingChip(), "47 74 40"+strings.Repeat("00", 70), "02 74 03 01", end)
	p.wantPoll(0, 0, "0s 74:40=00"+strings.Repeat(" 00", 69))
}

func TestSetRegistersGoOutInBursts(t *testing.T) {
	const sets = "c2 74 03 01" + "c2 74 06 02" + "c2 74 0a 03"
	p := play(t, fadingChip(), "03 74 04 aa bb", wait100ms, sets, end)
	// A gap of two registers is sent again as it was. A gap of three starts a new transfer.
	p.wantToTheEnd("0s 74:04=aa bb", "100ms 74:03=01 aa bb 02", "100ms 74:0a=03")
}

func TestAChipWithNoBurstsGetsOneRegisterAtATime(t *testing.T) {
	drive := fadingChip()
	drive.Bursts = false
	play(t, drive, "c3 74 03 01 02", end).wantToTheEnd("0s 74:03=01", "0s 74:04=02")
}

func TestEachChipOfARowHasItsOwnRegisters(t *testing.T) {
	drive := fadingChip()
	drive.Addresses = []uint8{0x74, 0x75}
	play(t, drive, "c2 75 03 02", "c2 74 03 01", end).wantToTheEnd("0s 74:03=01", "0s 75:03=02")
}

const (
	straightRamps = "f7 00000000"
	// riseToRed takes 80 ms to bring the first of three pins to 32 steps.
	riseToRed = "f8 00013880 00013880 2000 0000 0000"
)

func TestARampIsWrittenEvery20msWithTheEnableRegisterLast(t *testing.T) {
	play(t, rampedChip(), straightRamps, riseToRed, end).wantToTheEnd(
		"0s 30:06=00 00 00", "0s 30:04=00",
		"20ms 30:06=07", "20ms 30:04=01",
		"40ms 30:06=0f",
		"60ms 30:06=17",
		"80ms 30:06=1f")
}

func TestAnSCurveStartsAndEndsSlowly(t *testing.T) {
	// 3x² − 2x³ is 5/32 at a quarter, and 27/32 at three quarters.
	play(t, rampedChip(), "f7 00000100", riseToRed, end).wantToTheEnd(
		"0s 30:06=00 00 00", "0s 30:04=00",
		"20ms 30:06=04", "20ms 30:04=01",
		"40ms 30:06=0f",
		"60ms 30:06=1a",
		"80ms 30:06=1f")
}

func TestARampShorterThanItsFadeStopsOnTheWay(t *testing.T) {
	p := play(t, rampedChip(), straightRamps, "f8 00009c40 00013880 2000 0000 0000", end)
	p.wantPoll(second, engine.Never, "1s 30:06=0f 00 00", "1s 30:04=01")
}

func TestANewTableRampsFromWhereTheLastHadGot(t *testing.T) {
	p := play(t, rampedChip(), straightRamps, riseToRed, end)
	p.wantPoll(40*ms, 20*ms, "40ms 30:06=0f 00 00", "40ms 30:04=01")
	p.Start(table(straightRamps, "f8 00009c40 00009c40 0000 0000 0000", end), 40*ms)
	p.wantToTheEnd("40ms 30:06=0f 00 00", "40ms 30:04=01", "60ms 30:06=07", "80ms 30:04=00")
}

func TestPinsThatShareACodeAreLitIfTheyWantHalfOfIt(t *testing.T) {
	p := play(t, pwmChip(), straightRamps, "f8 00000000 00000000 4000 2000 1fff 4000", end)
	p.wantToTheEnd("0s 11:05=40", "0s 11:06=40", "0s 11:03=0b")
}

func TestAnOffsetRaisesLitCodesUpToTheTop(t *testing.T) {
	p := play(t, pwmChip(), "f7 00000010", "f8 00000000 00000000 0100 0000 fa00 0000", end)
	p.wantToTheEnd("0s 11:05=11", "0s 11:06=ff", "0s 11:03=05")
}
