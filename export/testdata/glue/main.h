/* A stand-in for the little of the STM32's HAL that the manual uses. */
#include "board.h"

typedef enum { HAL_OK, HAL_ERROR } HAL_StatusTypeDef;
typedef struct {
    int number;
} I2C_HandleTypeDef;

static uint32_t HAL_GetTick(void) { return now_us / 1000; }

static HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *bus, uint16_t address, uint8_t *data, uint16_t size, uint32_t timeout)
{
    assert(bus->number == 1 && timeout > 0);
    return transfer(address / 2U, data, size) == 0 ? HAL_OK : HAL_ERROR;
}
