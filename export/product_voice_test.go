package export_test

import (
	"testing"

	. "ledtui/internal/testkit/chiptest"
)

// The user's colour is #ff8000 in every scene. Its green is 21.6 % of 8 mA, set as 1.75.
const picksOrange = "on_app_settings(255, 128, 0, 100); "

// wantRing checks all twelve LEDs. U is the user's colour, R is red, a dot is dark, and a question mark is anything.
func wantRing(log *Log, ms float64, ring string) {
	log.T.Helper()
	colors := map[rune]RGB{'U': {8, 1.75, 0}, 'R': {8, 0, 0}, '.': unlit}
	for i, letter := range ring {
		if letter != '?' {
			log.WantLED(ms, i+1, colors[letter])
		}
	}
}

// The head of a comet has 80 % of the colour after its 200 ms, and each LED behind it a fifth of the one before.
var (
	cometHead = RGB{6.38, 1.4, 0}
	cometTail = RGB{1.29, 0.28, 0}
	cometEnd  = RGB{0.26, 0.06, 0}
)

func TestTheVoiceAssistant(t *testing.T) {
	playProduct(t, "voice-assistant", []scene{
		{"lamp", picksOrange + "on_lamp(true); sleep_until(1000); on_app_settings(0, 0, 255, 50); sleep_until(2000); on_lamp(false); sleep_until(9000)", func(log *Log) {
			wantRing(log, 900, "UUUUUUUUUUUU")
			log.WantLED(1900, 5, RGB{0, 0, 4})
			wantRing(log, 3000, "............")
			log.WantChipMA(3000, 0.0004)
			log.WantWakes(0, 9000)
		}},
		{"timer", picksOrange + "on_lamp(true); on_timer(30, false); sleep_until(1000); on_timer(2, false); sleep_until(9000)", func(log *Log) {
			wantRing(log, 900, "UUU?........")
			log.WantLED(900, 4, RGB{4.75, 1, 0}) // 3.6 LEDs
			wantRing(log, 1900, "?...........")
			log.WantLED(1900, 1, RGB{1.875, 0.375, 0})
			log.WantWakes(0, 9000)
		}},
		{"listening", picksOrange + "on_conversation(LISTENING); sleep_until(1001)", func(log *Log) {
			log.WantLEDs(600, cometEnd, cometTail, cometHead, unlit, unlit, unlit, cometEnd, cometTail, cometHead, unlit, unlit, unlit)
			log.WantLEDs(800, unlit, cometEnd, cometTail, cometHead)
			log.WantWakes(0, 1000, 200, 400, 600, 800, 1000)
		}},
		{"thinking", picksOrange + "on_conversation(THINKING); sleep_until(2000)", func(log *Log) {
			for _, led := range []int{1, 7} {
				log.WantLED(1350, led, RGB{7.79, 1.7, 0})
				log.WantLED(1800, led, RGB{0.21, 0.05, 0})
			}
			wantRing(log, 1350, "?.....?.....")
		}},
		{"replying", picksOrange + "on_conversation(REPLYING); sleep_until(2000)", func(log *Log) {
			log.WantLEDs(600, cometEnd, unlit, unlit, unlit, cometHead, cometTail, cometEnd, unlit, unlit, unlit, cometHead, cometTail)
			log.WantLEDs(800, unlit, unlit, unlit, cometHead, cometTail, cometEnd)
		}},
		{"timer rings", picksOrange + "on_conversation(LISTENING); on_timer(0, true); sleep_until(3000)", func(log *Log) {
			for led := 1; led <= 12; led++ {
				log.WantLED(1500, led, RGB{7.86, 1.72, 0})
				log.WantLED(2000, led, unlit)
			}
		}},
		{"muted", picksOrange + "on_conversation(LISTENING); sleep_until(500); on_switches(true, false); sleep_until(2500); on_switches(false, false); sleep_until(4000)", func(log *Log) {
			marker := RGB{8, 0, 0}
			log.WantLEDs(600, cometEnd, cometTail, cometHead)
			log.WantLEDs(1800, cometEnd, cometTail, cometHead, marker, unlit, unlit, cometEnd, cometTail, cometHead, marker, unlit, unlit)
			log.WantLEDs(3200, unlit, cometEnd, cometTail, cometHead)
		}},
		{"silent", picksOrange + "on_lamp(true); on_switches(false, true); sleep_until(1000); on_switches(true, true); sleep_until(9000)", func(log *Log) {
			wantRing(log, 900, "UUUUUURUUUUU")
			wantRing(log, 1900, "UUURUURUURUU")
			log.WantWakes(0, 9000)
		}},
		{"muted over the timer's last LED", picksOrange + "on_timer(55, false); on_switches(true, false); sleep_until(1000)", func(log *Log) {
			// The chip has two levels of green: none for the markers, and the user's. So the partly lit LED 7 gets all of its green.
			wantRing(log, 900, "UUURUU?..R..")
			log.WantLED(900, 7, RGB{4.75, 1.75, 0})
		}},
		{"volume", picksOrange + "on_lamp(true); on_volume_step(25); sleep_until(600); on_volume_step(75); sleep_until(3000); on_volume_step(0); sleep_until(9000)", func(log *Log) {
			wantRing(log, 590, "......UUU...")
			wantRing(log, 1590, "UUU...UUUUUU")
			wantRing(log, 2000, "UUUUUUUUUUUU")
			wantRing(log, 3990, "......R.....")
			log.WantWakes(0, 9000, 1600, 4000)
		}},
		{"plugged in", picksOrange + "on_jack(true); sleep_until(9000)", func(log *Log) {
			for step := range 6 {
				log.WantFlashes(1+step, redChannel, 3000, wipeSteps[step])
				log.WantFlashes(12-step, redChannel, 3000, wipeSteps[step])
			}
			log.WantLED(90, 1, RGB{7.55, 1.65, 0})
			log.WantChipMA(3000, 0.0004)
		}},
		{"unplugged", picksOrange + "on_jack(false); sleep_until(9000)", func(log *Log) {
			for step := range 6 {
				log.WantFlashes(6-step, redChannel, 3000, wipeSteps[step])
				log.WantFlashes(7+step, redChannel, 3000, wipeSteps[step])
			}
			log.WantLED(90, 7, RGB{7.55, 1.65, 0})
		}},
		{"offline", "on_app_settings(255, 128, 0, 5); on_network(false); sleep_until(2000); on_app_settings(255, 128, 0, 50); sleep_until(4000)", func(log *Log) {
			wantSparkle(log, 0, 2.375)
			wantSparkle(log, 2400, 4)
		}},
		{"error", "on_app_settings(255, 128, 0, 0); on_network(false); on_error(true); sleep_until(3000)", func(log *Log) {
			for led := 1; led <= 12; led++ {
				log.WantLED(1500, led, RGB{7.86, 0, 0})
				log.WantLED(2000, led, unlit)
			}
		}},
		{"reset held", "on_error(true); on_reset_button(true); sleep_until(60000)", func(log *Log) {
			wantRing(log, 990, "?...........")
			log.WantLED(990, 1, RGB{7.85, 0, 0})
			wantRing(log, 5990, "RRRRR?......")
			wantRing(log, 10_990, "RRRRRRRRRR?.")
			wantRing(log, 59_000, "RRRRRRRRRRRR")
			log.WantWakes(12_000, 60_000)
		}},
		{"reset let go", "on_reset_button(true); sleep_until(5500); on_reset_button(false); sleep_until(7000); on_reset_button(true); sleep_until(9000)", func(log *Log) {
			wantRing(log, 5700, "............")
			log.WantWakes(5500, 7000)
			wantRing(log, 8990, "R?..........")
		}},
	})
}

// wipeSteps are the times at which the two lights reach each pair of LEDs.
var wipeSteps = []float64{5, 95, 185, 275, 365, 455}

// wantSparkle checks one cycle of the sparkle: a few LEDs at a time are red, and reach a current.
func wantSparkle(log *Log, from, wantMA float64) {
	log.T.Helper()
	var most float64
	glinted := map[int]bool{}
	for ms := from; ms < from+1500; ms += 10 {
		lit := 0
		for led, mA := range log.Light(ms) {
			if mA[greenChannel] > 0 || mA[blueChannel] > 0 {
				log.T.Fatalf("at %g ms LED %d is %g mA", ms, led+1, mA)
			}
			most = max(most, mA[redChannel])
			if mA[redChannel] > wantMA/2 {
				glinted[led] = true
				lit++
			}
		}
		if lit > 4 {
			log.T.Fatalf("at %g ms %d LEDs are lit", ms, lit)
		}
	}
	if most > wantMA || most < 0.9*wantMA || len(glinted) < 8 {
		log.T.Errorf("%d LEDs glint at up to %g mA, want %g", len(glinted), most, wantMA)
	}
}
