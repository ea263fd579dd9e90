/* A pretend Arduino core for the sketch, in one of two kinds. Neither has setWireTimeout.
 *
 * ESP32: a read of an absent device takes a second, and pins that Wire has read low.
 * Otherwise: Wire hangs on a stuck bus, which here ends the process. */
#include "../ask.h"

enum { LOW, HIGH, INPUT_PULLUP, SDA, SCL };
enum { absent = -1, stuck = -2 }; /* the answers of ask */

#ifdef ESP32
static const bool esp32 = true;
#else
static const bool esp32 = false;
#endif

static unsigned long micros() { return now_us; }
static unsigned long millis() { return now_us / 1000; }
static void pinMode(int, int) {}

static struct {
    struct uart uart;
    void begin(unsigned long) {}
    int read() { return uart_receive(&uart); }
    void write(const uint8_t *line, size_t length) { ask('s', 0, line, length); }
} Serial;

static struct {
    bool begun;
    uint8_t address, bytes[32], value;
    size_t length;

    void begin() { begun = true; }
    void beginTransmission(uint8_t to) { address = to, length = 0; }
    int read() { return value; }

    void write(const uint8_t *data, size_t count)
    {
        while (count-- != 0) {
            bytes[length++] = *data++;
        }
    }

    int transfer(char letter)
    {
        int answer = ask(letter, address, bytes, length);

        length = 0;
        if (!begun || (answer == stuck && !esp32)) {
            fprintf(stderr, "Wire hangs\n");
            exit(1);
        }
        return answer;
    }

    /* Without a stop, the bytes go out with the read that follows. */
    int endTransmission(bool stop)
    {
        int answer = stop ? transfer('w') : 0;

        return answer == absent ? 2 : answer == stuck ? 5 : 0;
    }

    int requestFrom(uint8_t from, uint8_t)
    {
        address = from;
        int answer = transfer('r');
        if (answer == absent && esp32) {
            ask('z', 1000000, NULL, 0);
        }
        value = (uint8_t)answer;
        return answer >= 0;
    }
} Wire;

/* An empty write to an address that no chip has shows whether the bus is stuck. */
static int digitalRead(int)
{
    if (esp32 && Wire.begun) {
        ask('z', 1000, NULL, 0);
        return LOW;
    }
    return ask('w', 0x7f, NULL, 0) == stuck ? LOW : HIGH;
}

void setup();
void loop();

int main()
{
    setup();
    for (;;) {
        asked = 0;
        loop();
        if (!asked) {
            ask('z', 500, NULL, 0);
        }
    }
}
