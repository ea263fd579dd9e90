package export_test

import (
	"testing"

	. "ledtui/internal/testkit/chiptest"
)

func TestTheWearable(t *testing.T) {
	const asleepMA = 0.0001
	red := RGB{4, 0, 0}
	amber := RGB{4, 1.5, 0}
	green := RGB{0, 3, 0}
	blue := RGB{0, 0, 4}
	magenta := RGB{3, 0, 3}
	// The board booted at -1 s, so it is alive at 29 s, 59 s and so on.
	playProduct(t, "wearable", []scene{
		{"alive", "sleep_until(90000)", func(log *Log) {
			log.WantFlashes(1, greenChannel, 90_000, 29_000, 59_000, 89_000)
			log.WantLED(29_099, 1, green)
			log.WantLED(29_100, 1, unlit)
			log.WantChipMA(28_990, asleepMA)
			log.WantChipMA(29_200, asleepMA)
			log.WantWakes(0, 60_000, 29_000, 29_100, 59_000, 59_100)
		}},
		{"turns", "on_status(true, true, true); sleep_until(6500); on_status(false, true, true); sleep_until(9000)", func(log *Log) {
			for second, want := range []RGB{blue, green, magenta, blue, green, magenta} {
				log.WantLED(float64(second*1000+1), 1, want)
				log.WantLED(float64(second*1000+999), 1, want)
			}
			log.WantLED(6600, 1, green)
			log.WantLED(7600, 1, magenta)
			log.WantLED(8600, 1, green)
			log.WantWakes(0, 9000, 1000, 2000, 3000, 4000, 5000, 6000, 7500, 8500)
		}},
		{"one that is alone needs no turns", "on_status(true, false, false); sleep_until(60000); on_status(true, true, false); sleep_until(61000)", func(log *Log) {
			log.WantLED(59_999, 1, blue)
			log.WantWakes(0, 60_000)
			log.WantLED(60_001, 1, green)
		}},
		{"custom", "on_phone_light(true, 255, 128, 0); sleep_until(4000); on_phone_light(true, 0, 0, 255); sleep_until(90000)", func(log *Log) {
			log.WantLED(768, 1, RGB{2, 0.44, 0})
			log.WantLED(1536, 1, RGB{4, 0.875, 0})
			log.WantLED(3000, 1, unlit)
			log.WantLED(3072+1536, 1, blue)
			log.WantLED(20*3072+768, 1, RGB{0, 0, 2})
			log.WantWakes(0, 90_000)
		}},
		{"battery", `const int levels[] = {0, 9, 10, 96, 97, 100};
			on_status(true, false, false);
			for (int i = 0; i < 6; i++) { on_button(levels[i]); sleep_until(3000 * (i + 1)); }`, func(log *Log) {
			for i, want := range []RGB{red, red, amber, amber, green, green} {
				log.WantLED(float64(3000*i+1), 1, want)
				log.WantLED(float64(3000*i+1999), 1, want)
				log.WantLED(float64(3000*i+2001), 1, blue)
			}
		}},
		{"traffic", "for (int ms = 7; ms < 500; ms += 7) { on_packet(); sleep_until(ms); } sleep_until(2000)", func(log *Log) {
			log.WantFlashes(1, redChannel, 2000, 0, 100, 200, 300, 400, 500)
			log.WantLED(239, 1, RGB{2, 2, 2})
			log.WantLED(241, 1, unlit)
		}},
		{"fault 1", "on_fault(1); sleep_until(9000)", func(log *Log) {
			log.WantFlashes(1, redChannel, 9000, 0)
			log.WantLED(249, 1, red)
			log.WantLED(251, 1, unlit)
		}},
		{"fault 12", "on_fault(12); sleep_until(9000)", func(log *Log) {
			log.WantFlashes(1, redChannel, 9000, 0, 500, 1000, 1500, 2000, 2500, 3000, 3500, 4000, 4500, 5000, 5500)
			log.WantLED(5749, 1, red)
			log.WantLED(5751, 1, unlit)
		}},
		{"a second fault waits for the first's count", "on_fault(3); sleep_until(700); on_fault(2); on_packet(); on_button(5); sleep_until(9000)", func(log *Log) {
			log.WantFlashes(1, redChannel, 9000, 0, 500, 1000, 2000, 2500)
		}},
		{"saved and failed", "on_recording_stored(true); sleep_until(2000); on_recording_stored(false); sleep_until(3500)", func(log *Log) {
			log.WantFlashes(1, greenChannel, 3500, 0, 2000)
			log.WantLED(290, 1, green)
			log.WantLED(2990, 1, amber)
			log.WantLED(3100, 1, unlit)
		}},
		{"both come during a fault", "on_status(true, false, false); on_fault(3); sleep_until(700); on_recording_stored(true); on_recording_stored(false); sleep_until(9000)", func(log *Log) {
			log.WantFlashes(1, redChannel, 9000, 0, 500, 1000, 2000)
			log.WantLED(2990, 1, amber)
			log.WantLED(3400, 1, unlit)
			log.WantLED(3700, 1, green)
			log.WantLED(4400, 1, blue)
		}},
		{"a fault that comes during a flash is whole", "on_status(true, false, false); on_recording_stored(true); sleep_until(100); on_fault(3); sleep_until(9000)", func(log *Log) {
			log.WantFlashes(1, redChannel, 9000, 822, 1322, 1822)
		}},
		{"power off", "on_status(true, true, false); on_fault(5); sleep_until(100); on_recording_stored(true); sleep_until(600); on_power_off(); sleep_until(90000)", func(log *Log) {
			log.WantLED(599, 1, red)
			log.WantLED(600, 1, unlit)
			log.WantChipMA(600, asleepMA)
			log.WantWakes(600, 90_000)
		}},
	})
}
