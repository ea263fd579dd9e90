package export_test

import (
	"testing"

	. "ledtui/internal/testkit/chiptest"
)

func TestTheLaptop(t *testing.T) {
	white := RGB{10, 7, 9}
	green := RGB{0.125, 7, 0.5}
	amber := RGB{10, 1.5, 0}
	red := RGB{10, 0, 0}
	// A breath rises for 1.5 s at a time constant of 500 ms.
	breathTop := RGB{9.5, 6.65, 8.55}
	playProduct(t, "laptop", []scene{
		{"on", "on_power(RUNNING); sleep_until(2000); on_power(SHUT_DOWN); sleep_until(9000)", func(log *Log) {
			log.WantLEDs(1000, white, unlit, unlit, unlit)
			log.WantChipMA(3000, 0.0006)
			log.WantWakes(0, 9000)
		}},
		{"asleep beside a steady bar", "on_power(SUSPENDED); on_battery(60, false); sleep_until(3600500); on_battery(30, false); sleep_until(86400000)", func(log *Log) {
			log.WantLEDs(3_001_500, breathTop, green, green, unlit)
			log.WantLEDs(3_003_000, unlit, green, green, unlit)
			log.WantLEDs(86_398_500, breathTop, green, unlit, unlit)
			log.WantWakes(0, 86_400_000)
		}},
		{"battery", "on_power(RUNNING); on_battery(100, false); sleep_until(1000); on_battery(10, false); sleep_until(9000)", func(log *Log) {
			log.WantLEDs(900, white, green, green, green)
			log.WantLEDs(1900, white, green, unlit, unlit)
			log.WantWakes(0, 9000)
		}},
		{"charging", "on_power(RUNNING); on_battery(60, true); sleep_until(60000)", func(log *Log) {
			log.WantLEDs(11_000, white, green, RGB{0.12, 6.87, 0.49}, unlit)
			log.WantLEDs(12_000, white, green, RGB{0, 0.12, 0}, unlit)
			log.WantWakes(0, 60_000)
		}},
		{"the charger does not restart the breath", "on_power(SUSPENDED); on_battery(60, false); sleep_until(4000); on_battery(60, true); sleep_until(10000); on_battery(60, false); sleep_until(60000)", func(log *Log) {
			log.WantFlashes(1, redChannel, 20_000, 53, 3052, 6027, 9027, 12_052, 15_052, 18_052)
			log.WantLED(16_500, 1, breathTop)
			log.WantWakes(12_000, 60_000)
		}},
		{"battery low", "on_power(RUNNING); on_battery(9, false); sleep_until(60000)", func(log *Log) {
			log.WantLEDs(10_490, white, amber, amber, amber)
			log.WantLEDs(10_990, white, unlit, unlit, unlit)
			log.WantWakes(0, 60_000)
		}},
		{"overheated", "on_power(RUNNING); on_battery(60, false); on_temperature(true); sleep_until(5000); on_temperature(false); sleep_until(9000)", func(log *Log) {
			log.WantLEDs(1249, red, red, red, red)
			log.WantLEDs(1499, unlit, unlit, unlit, unlit)
			log.WantLEDs(6000, white, green, green, unlit)
			log.WantWakes(0, 9000)
		}},
	})
}
