/* Makes this board an I2C adapter for ledtui. Upload it, connect SDA, SCL and ground, and run:
 *
 *     ledtui scan                       lists the serial ports
 *     ledtui scan --bus serial:PORT     lists the chips
 */
#include <Wire.h>

static const unsigned long baud = 115200; /* for another, say serial:PORT@BAUD */

#include "bridge.h"

static ledtui_bridge bridge;

static int wireResult(int result)
{
    const int timeout = 5;

    return result == timeout ? LEDTUI_BRIDGE_TIMEOUT : result;
}

static int wireWrite(void *, uint8_t address, const uint8_t *data, size_t length)
{
    Wire.beginTransmission(address);
    Wire.write(data, length);
    return wireResult(Wire.endTransmission());
}

static int wireRead(void *, uint8_t address, const uint8_t *data, size_t length, uint8_t *value)
{
    if (length != 0) {
        Wire.beginTransmission(address);
        Wire.write(data, length);
        if (int result = wireResult(Wire.endTransmission(false))) {
            return result;
        }
    }
    unsigned long began = millis();
    if (Wire.requestFrom(address, uint8_t(1)) != 1) {
        return millis() - began > 20 ? LEDTUI_BRIDGE_TIMEOUT : -1; /* it does not say why, but a refusal is quick */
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
    Wire.begin();
#if defined(ARDUINO_ARCH_AVR) || defined(WIRE_HAS_TIMEOUT)
    Wire.setWireTimeout(25000, true); /* or a stuck bus would hang the board */
#endif
    ledtui_bridge_begin(&bridge, wireWrite, wireRead, serialReceive, serialSend, nullptr);
}

void loop()
{
    ledtui_bridge_update(&bridge, micros());
}
