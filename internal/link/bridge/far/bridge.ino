/* Makes this board an I2C adapter for ledtui. Upload it, connect SDA, SCL and ground, and run:
 *
 *     ledtui scan                       lists the serial ports
 *     ledtui scan --bus serial:PORT     lists the chips
 */
#include <Wire.h>

static const unsigned long baud = 115200; /* for another, say serial:PORT@BAUD */

#include "bridge.h"

static ledtui_bridge bridge;

/* Results of Wire.endTransmission. */
enum { wireAddressRefused = 2, wireTimedOut = 5 };

/* Without a timeout, Wire hangs on a stuck bus. No macro tells which cores have one, so
 * the compiler finds out: it takes the first of these functions only if it can. */
struct Timeout {
    template <class Bus> static auto set(Bus &bus, int) -> decltype(bus.setWireTimeout(25000, true), true)
    {
        bus.setWireTimeout(25000, true);
        return true;
    }
    template <class Bus> static bool set(Bus &, long) { return false; }
};

static bool wireStarted;
static bool checksLines; /* Wire has no timeout, and lets its pins be read */

/* Waits a little for SDA and SCL to be high, since the last transfer may still be ending. */
static bool linesAreHigh()
{
    unsigned long began = millis();

    while (digitalRead(SDA) == LOW || digitalRead(SCL) == LOW) {
        if (millis() - began > 25) {
            return false;
        }
    }
    return true;
}

/* Reports whether a transfer can begin without hanging. Wire is started only once the bus is free.
 * If the lines read low after that, it is because this board cannot read pins that Wire has. */
static bool busIsUsable()
{
    if (wireStarted) {
        return !checksLines || linesAreHigh();
    }
    bool hasTimeout = Timeout::set(Wire, 0);
    if (!hasTimeout) {
        pinMode(SDA, INPUT_PULLUP);
        pinMode(SCL, INPUT_PULLUP);
        if (!linesAreHigh()) {
            return false;
        }
    }
    Wire.begin();
    Timeout::set(Wire, 0); /* some cores forget it in begin */
    wireStarted = true;
    checksLines = !hasTimeout && linesAreHigh();
    return true;
}

static int transmit(uint8_t address, const uint8_t *data, size_t length, bool stop)
{
    Wire.beginTransmission(address);
    if (length != 0) {
        Wire.write(data, length);
    }
    int result = Wire.endTransmission(stop);
    return result == wireTimedOut ? LEDTUI_BRIDGE_TIMEOUT : result;
}

static int wireWrite(void *, uint8_t address, const uint8_t *data, size_t length)
{
    if (!busIsUsable()) {
        return LEDTUI_BRIDGE_TIMEOUT;
    }
    return transmit(address, data, length, true);
}

/* A failed read does not say why, and on an ESP32 it can take a second. A write of no bytes is
 * quick and does say why. So one follows a failed read, and comes before the next try. */
static int wireRead(void *, uint8_t address, const uint8_t *data, size_t length, uint8_t *value)
{
    static int failedAddress = -1;

    if (!busIsUsable()) {
        return LEDTUI_BRIDGE_TIMEOUT;
    }
    if (address == failedAddress && transmit(address, nullptr, 0, true) == wireAddressRefused) {
        return wireAddressRefused;
    }
    failedAddress = -1;
    if (length != 0) {
        int result = transmit(address, data, length, false);
        if (result != 0) {
            return result;
        }
    }
    if (Wire.requestFrom(address, uint8_t(1)) != 1) {
        failedAddress = address;
        int reason = transmit(address, nullptr, 0, true);
        return reason != 0 ? reason : -1;
    }
    *value = Wire.read();
    return 0;
}

static int serialReceive(void *)
{
    return Serial.read();
}

static void serialSend(void *, const uint8_t *line, size_t length)
{
    Serial.write(line, length);
}

void setup()
{
    Serial.begin(baud);
    ledtui_bridge_begin(&bridge, wireWrite, wireRead, serialReceive, serialSend, nullptr);
}

void loop()
{
    ledtui_bridge_update(&bridge, micros());
}
