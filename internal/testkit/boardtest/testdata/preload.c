/* Preloaded into the I2C tools, it turns /dev/i2c-N into the socket $BOARD/dev/i2c-N.
 * A request is a letter and its bytes, and the reply an errno and a value. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <unistd.h>

static unsigned char address, value;

static int ask(int file, char letter, const unsigned char *bytes, size_t count)
{
    unsigned char request[64] = { letter, address }, reply[2] = { EPIPE };

    memcpy(request + 2, bytes, count);
    if (write(file, request, 2 + count) > 0 && read(file, reply, 2) == 2) {
        value = reply[1];
    }
    errno = reply[0];
    return errno == 0 ? 0 : -1;
}

static int open_any(const char *path, int flags, int mode)
{
    struct sockaddr_un device = { AF_UNIX };
    int file;

    if (strncmp(path, "/dev/i2c", 8) != 0) {
        return syscall(SYS_openat, AT_FDCWD, path, flags, mode);
    }
    snprintf(device.sun_path, sizeof device.sun_path, "%s%s", getenv("BOARD"), path);
    file = socket(AF_UNIX, SOCK_SEQPACKET, 0);
    return connect(file, (struct sockaddr *)&device, sizeof device) == 0 && ask(file, 'o', NULL, 0) == 0 ? file : -1;
}

#define OPEN(name) int as_##name(const char *path, int flags, int mode) __asm__(#name); \
    int as_##name(const char *path, int flags, int mode) { return open_any(path, flags, mode); }
OPEN(open) OPEN(open64) OPEN(__open_2) OPEN(__open64_2)

static int smbus(int file, struct i2c_smbus_ioctl_data *request)
{
    unsigned char bytes[40] = { request->command };
    int result;

    if (request->read_write == I2C_SMBUS_READ) {
        result = ask(file, 'r', bytes, request->size != I2C_SMBUS_BYTE);
        request->data->byte = value;
        return result;
    }
    switch (request->size) {
    case I2C_SMBUS_QUICK:
    case I2C_SMBUS_BYTE:
        return ask(file, 'w', bytes, request->size == I2C_SMBUS_BYTE);
    case I2C_SMBUS_BYTE_DATA:
        bytes[1] = request->data->byte;
        return ask(file, 'w', bytes, 2);
    }
    memcpy(bytes + 1, request->data->block + 1, request->data->block[0]);
    return ask(file, 'b', bytes, 1 + request->data->block[0]);
}

int ioctl(int file, unsigned long request, void *argument)
{
    switch (request) {
    case I2C_FUNCS:
        *(unsigned long *)argument = I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA
            | (ask(file, 'f', NULL, 0) == 0 ? I2C_FUNC_SMBUS_I2C_BLOCK : 0);
        return 0;
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        address = (unsigned long)argument;
        return request == I2C_SLAVE ? ask(file, 's', NULL, 0) : 0;
    case I2C_SMBUS:
        return smbus(file, argument);
    }
    return syscall(SYS_ioctl, file, request, argument);
}
