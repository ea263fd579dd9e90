/* SPDX-License-Identifier: MIT-0 */
/* ======== bus.c: writes through i2c-dev, to a plain I2C adapter or one that has only SMBus. ======== */
#include "linux.h"

static void ledtui_close_bus(ledtui_bus *bus)
{
    (void)close(bus->file);
    bus->file = -1;
}

/* Opens the device, and locks the chips. */
LEDTUI_SHARED bool ledtui_open_bus(ledtui_bus *bus)
{
    bus->file = open(bus->path, O_RDWR);
    if (bus->file < 0) {
        bus->trouble = strerror(errno);
        return false;
    }
    if (!ledtui_lock_chips(bus)) {
        bus->trouble = "another ledtui is driving the chip";
        ledtui_close_bus(bus);
        return false;
    }
    return true;
}

/* Sends one byte, or a block of them, to a register. It returns 0 or an errno. */
static int ledtui_send_smbus_block(int file, uint8_t reg, const uint8_t *values, size_t count)
{
    struct i2c_smbus_ioctl_data request;
    union i2c_smbus_data data;

    memset(&request, 0, sizeof request);
    memset(&data, 0, sizeof data);
    request.read_write = I2C_SMBUS_WRITE;
    request.command = reg;
    request.data = &data;
    if (count == 1U) {
        request.size = I2C_SMBUS_BYTE_DATA;
        data.byte = values[0];
    } else {
        request.size = I2C_SMBUS_I2C_BLOCK_DATA;
        data.block[0] = (uint8_t)count;
        memcpy(&data.block[1], values, count);
    }
    return (ioctl(file, I2C_SMBUS, &request) < 0) ? errno : 0;
}

/* Sends a transfer as blocks, or as single bytes if the adapter has no blocks. It returns 0 or an errno. */
static int ledtui_send_smbus(int file, const uint8_t *data, size_t length)
{
    size_t most = I2C_SMBUS_BLOCK_MAX;
    size_t sent = 0U;

    while ((sent + 1U) < length) {
        const size_t left = length - 1U - sent;
        const size_t count = (left < most) ? left : most;
        const int error = ledtui_send_smbus_block(file, (uint8_t)(data[0] + sent), &data[1U + sent], count);

        if (error == 0) {
            sent += count;
        } else if ((error == EOPNOTSUPP) && (count > 1U)) {
            most = 1U;
        } else {
            return error;
        }
    }
    return 0;
}

/* Sends a transfer once. It returns 0 or an errno. */
static int ledtui_send_i2c(int file, uint8_t address, const uint8_t *data, size_t length)
{
    uint8_t bytes[LEDTUI_LONGEST_TRANSFER];
    struct i2c_msg message;
    struct i2c_rdwr_ioctl_data transfer;

    /* This fails if a kernel driver owns the address, which I2C_RDWR would not mind. */
    if (ioctl(file, I2C_SLAVE, (unsigned long)address) < 0) {
        return errno;
    }
    memcpy(bytes, data, length);
    memset(&message, 0, sizeof message);
    message.addr = address;
    message.len = (uint16_t)length;
    message.buf = bytes;
    transfer.msgs = &message;
    transfer.nmsgs = 1U;
    if (ioctl(file, I2C_RDWR, &transfer) >= 0) {
        return 0;
    }
    return (errno == EOPNOTSUPP) ? ledtui_send_smbus(file, data, length) : errno;
}

/* USB adapters have no one errno for this, and some adapters give ENODEV for an address that nobody has. */
static bool ledtui_is_unplugged(const ledtui_bus *bus, int error)
{
    struct stat opened;
    struct stat current;

    if ((error == ESHUTDOWN) || ((error == ENODEV) && bus->answered)) {
        return true;
    }
    if ((fstat(bus->file, &opened) < 0) || (stat(bus->path, &current) < 0)) {
        return true;
    }
    return (opened.st_dev != current.st_dev) || (opened.st_ino != current.st_ino);
}

/* Notes why a write failed. The device stays open, and so locked, unless its adapter has gone. */
static void ledtui_note_failure(ledtui_bus *bus, int error)
{
    if (ledtui_is_unplugged(bus, error)) {
        bus->trouble = "the adapter was unplugged";
        ledtui_close_bus(bus); /* or the adapter would come back under another number */
    } else if ((error == ENXIO) || (error == EREMOTEIO) || (error == ENODEV)) {
        bus->trouble = "the chip does not answer";
    } else if (error == EBUSY) {
        bus->trouble = "a kernel driver owns the address, or the bus is busy";
    } else {
        bus->trouble = strerror(error);
    }
}

/* The engine's write function. It sends a refused write once more, since the engine does not repeat
 * a write that the chip may refuse, and a Raspberry Pi does not say whether the chip heard it. */
LEDTUI_SHARED int ledtui_write_bus(void *context, uint8_t address, const uint8_t *data, size_t length)
{
    const struct timespec reset_time = { 0, 500000 };
    ledtui_bus *bus = (ledtui_bus *)context;
    int error;

    if ((bus->file < 0) && !ledtui_open_bus(bus)) {
        return 1;
    }
    error = ledtui_send_i2c(bus->file, address, data, length);
    if (error != 0) {
        (void)nanosleep(&reset_time, NULL);
        error = ledtui_send_i2c(bus->file, address, data, length);
    }
    if (error != 0) {
        ledtui_note_failure(bus, error);
        (void)nanosleep(&reset_time, NULL);
        return 1;
    }
    bus->answered = true;
    return 0;
}
