/* A pretend i2c-dev adapter for the exported programs, whose device is a plain file that
 * can be removed. It prints each write that arrives. $ADAPTER names its quirks:
 * pi, loose (every third transfer is missed), smbus, bytes (no blocks either), absent. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static int has(const char *quirk) { return strstr(getenv("ADAPTER"), quirk) != NULL; }

static int fail(int error)
{
    errno = error;
    return -1;
}

static int deliver(unsigned address, unsigned reg, const unsigned char *data, int count)
{
    static int transfers;

    if (has("absent") || (has("loose") && ++transfers % 3 == 2)) {
        return fail(has("pi") ? EREMOTEIO : ENXIO);
    }
    for (int i = 0; i < count; i++) {
        printf("%02x:%02x=%02x\n", address, reg + i, data[i]);
    }
    fflush(stdout);
    return address == 0x30 && reg == 0 && data[0] == 7 ? fail(EREMOTEIO) : 0; /* a KTD2026's reset */
}

int pretend_ioctl(int file, unsigned long request, unsigned long argument)
{
    static unsigned address;
    struct i2c_smbus_ioctl_data *smbus = (void *)argument;
    struct stat device;

    if (fstat(file, &device) != 0 || device.st_nlink == 0) {
        return fail(ENODEV);
    }
    if (request == I2C_SLAVE) {
        address = argument;
        return 0;
    }
    if (request == I2C_RDWR) {
        struct i2c_msg *message = ((struct i2c_rdwr_ioctl_data *)argument)->msgs;
        return has("smbus") ? fail(EOPNOTSUPP) : deliver(message->addr, message->buf[0], message->buf + 1, message->len - 1);
    }
    if (smbus->size == I2C_SMBUS_BYTE_DATA) {
        return deliver(address, smbus->command, &smbus->data->byte, 1);
    }
    if (has("bytes") || smbus->data->block[0] > I2C_SMBUS_BLOCK_MAX) {
        return fail(has("bytes") ? EOPNOTSUPP : EINVAL);
    }
    return deliver(address, smbus->command, smbus->data->block + 1, smbus->data->block[0]);
}
