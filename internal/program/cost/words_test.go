package cost

import "testing"

func TestAFigureHasThreeDigits(t *testing.T) {
	for value, want := range map[float64]string{
		0: "0", 0.0006: "0.0006", 2.90625: "2.91", 1045.8: "1046",
		18.25: "18.3", 18.249999999999: "18.3", 18.2499: "18.2",
	} {
		if got := Figure(value); got != want {
			t.Errorf("%v is shown as %s, want %s", value, got, want)
		}
	}
}
