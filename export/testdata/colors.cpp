// Converts a grid of colours for three boards. Each result goes to the I2C address 0x10 plus
// the board's number: the colour, its three levels, and the cycles that it took.
#include <Wire.h>

#include "board0.h"
#include "board1.h"
#include "board2.h"

template <typename Light>
static __attribute__((noinline, noclone)) void measure(uint8_t board, void (*convert)(uint8_t, uint8_t, uint8_t, Light *))
{
    for (int i = 0; i < 6 * 6 * 6; i++) {
        const uint8_t color[3] = { uint8_t(i / 36 * 51), uint8_t(i / 6 % 6 * 51), uint8_t(i % 6 * 51) };
        Light light;

        noInterrupts();
        TCNT1 = 0;
        convert(color[0], color[1], color[2], &light);
        const uint16_t cycles = TCNT1;
        interrupts();

        Wire.beginTransmission(0x10 + board);
        Wire.write(color, sizeof color);
        Wire.write(reinterpret_cast<const uint8_t *>(light.levels), sizeof light.levels);
        Wire.write(reinterpret_cast<const uint8_t *>(&cycles), sizeof cycles);
        Wire.endTransmission();
    }
}

void setup()
{
    TCCR1A = 0;
    TCCR1B = 1 << CS10; // Timer 1 counts cycles
    Wire.begin();
    measure(0, board0_convert);
    measure(1, board1_convert);
    measure(2, board2_convert);
}

void loop() {}
