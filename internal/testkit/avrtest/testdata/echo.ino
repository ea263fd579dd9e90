// Writes ten bytes. Then, for each byte on Serial, it reads two from register 5 of that
// address, and prints the result and the bytes.
#include <Wire.h>

static void visit(uint8_t address)
{
    Wire.beginTransmission(address);
    Wire.write(5);
    uint8_t result = Wire.endTransmission(false);
    Serial.print(result);
    if (result == 0 && Wire.requestFrom(address, uint8_t(2)) == 2) {
        Serial.write(Wire.read());
        Serial.write(Wire.read());
    }
    Serial.write('\n');
}

void setup()
{
    Serial.begin(115200);
    Wire.begin();
    Wire.setWireTimeout(5000, true);
    Wire.beginTransmission(0x74);
    Wire.write("0123456789");
    Wire.endTransmission();
}

void loop()
{
    if (Serial.available()) {
        visit(Serial.read());
    }
}
