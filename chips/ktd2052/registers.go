package ktd2052

import (
	"fmt"
	"time"

	"ledtui/chips"
	"ledtui/chips/internal/host"
	"ledtui/chips/internal/kinetic"
	"ledtui/chips/internal/words"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
)

const (
	outputs = 4
	pins    = 3 * outputs

	idPlain       = 0xa6
	idAutoBreathe = 0xa7
)

const (
	regControl  = kinetic.RegControl
	regColors   = 0x03 // IRED1 to IBLU4
	regPGCntl   = 0x0f
	regPGFade   = 0x10
	regPGMasks  = 0x11 // PG_RGB1 to PG_RGB4; bit 0 is the first slot
	regWatchdog = 0x15
	mapSize     = 0x16
)

// The fields of PG_CNTL, and the values of PG_WD.
const (
	pgModeMask, pgModeShift = 0xc0, 6
	pgTimeMask, pgTimeShift = 0x38, 3

	mostCycles = 254
	forever    = 0xff
)

var (
	slotCounts = []int{0, 4, 6, 8}
	slotTimes  = host.Millis(187.5, 250, 375, 500, 750, 1000, 1500, 2000)
)

func slotCount(pgCntl byte) int { return slotCounts[pgCntl>>pgModeShift] }

func slotTime(pgCntl byte) time.Duration { return slotTimes[pgCntl&pgTimeMask>>pgTimeShift] }

func (f family) powerOn() [mapSize]byte {
	if !f.autoBreathe {
		return [mapSize]byte{idPlain}
	}
	return [mapSize]byte{
		idAutoBreathe, 0x00, 0xbc,
		0, 0, 0x40, 0, 0, 0x40, 0, 0, 0x40, 0, 0, 0x40,
		0xdf, 0x07, 0x07, 0x07, 0x07, 0x07, 0x40,
	}
}

func registers() []chips.Register {
	table := kinetic.Registers("FADE_RATE0")
	table[regControl].Volatile = kinetic.ModeMask // the watchdog switches the chip off
	for output := range outputs {
		table = append(table, kinetic.CurrentRegisters(regColors+byte(3*output), output+1)...)
	}
	table = append(table,
		chips.Register{Address: regPGCntl, Name: "PG_CNTL", Restart: pgModeMask | pgTimeMask, Fields: []chips.Field{
			words.Choice("PG_MODE", pgModeMask, "generator off", "4 slots", "6 slots", "8 slots"),
			whileEnabled(words.Field("PG_TIME", pgTimeMask, func(v byte) string { return "each " + units.Duration(slotTimes[v]) })),
			whileEnabled(kinetic.RateField("FADE_RATE1", "second fade")),
		}},
		chips.Register{Address: regPGFade, Name: "PG_FADE", Fields: []chips.Field{slotsField("PSn_F", "second fade")}})
	for output := range outputs {
		table = append(table, chips.Register{
			Address: regPGMasks + byte(output), Name: fmt.Sprint("PG_RGB", output+1),
			Fields: []chips.Field{slotsField(fmt.Sprint("PSn_", output+1), "lit")},
		})
	}
	return append(table, chips.Register{
		Address: regWatchdog, Name: "PG_WD", Twice: true, Volatile: 0xff, Restart: 0xff,
		Fields: []chips.Field{words.Field("PG_WATCHDOG", 0xff, func(count byte) string {
			if count == forever {
				return "for ever"
			}
			return text.Count(int(count), "cycle") + " left"
		})},
	})
}

// whileEnabled makes a field of PG_CNTL say nothing while the generator is off.
func whileEnabled(field chips.Field) chips.Field {
	say := field.Words
	field.Words = func(value byte, chip chips.Chip) string {
		if slotCount(chip.Read(regPGCntl)) == 0 {
			return ""
		}
		return say(value, chip)
	}
	return field
}

// slotsField is a bit for each slot. It counts them from 1, as the timeline does.
func slotsField(name, what string) chips.Field {
	return words.Field(name, 0xff, func(mask byte) string {
		var slots []int
		for slot := range 8 {
			if mask>>slot&1 != 0 {
				slots = append(slots, slot+1)
			}
		}
		if slots == nil {
			return what + " in no slot"
		}
		return what + " in " + text.Numbered("slot", slots)
	})
}
