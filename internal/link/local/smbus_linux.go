package local

import (
	"errors"
	"syscall"
)

// The directions and kinds of an SMBus request.
const (
	smbusWrite = 0
	smbusRead  = 1

	smbusByte     = 1
	smbusByteData = 2
	smbusI2CBlock = 8

	smbusBlockMax = 32
)

// smbusData is a byte, or a length and a block.
type smbusData [smbusBlockMax + 2]byte

type smbusCall func(direction, command byte, kind uint32, data *smbusData) error

// overSMBus makes the transfers that ledtui needs out of SMBus requests. Each
// puts the same bytes on the wire as plain I²C would.
func overSMBus(call smbusCall, w, r []byte) error {
	var data smbusData
	switch {
	case len(w) == 0:
		err := call(smbusRead, 0, smbusByte, &data)
		r[0] = data[0]
		return err
	case len(r) > 0:
		for i := range r {
			if err := call(smbusRead, w[0]+byte(i), smbusByteData, &data); err != nil {
				return err
			}
			r[i] = data[0]
		}
		return nil
	case len(w) == 1:
		return call(smbusWrite, w[0], smbusByte, nil)
	}
	return writeSMBus(call, w[0], w[1:], smbusBlockMax)
}

// writeSMBus splits what is longer than a block, and sends single bytes to an adapter that has no blocks.
func writeSMBus(call smbusCall, register byte, values []byte, most int) error {
	for len(values) > 0 {
		n := min(len(values), most)
		data, kind := smbusData{values[0]}, uint32(smbusByteData)
		if n > 1 {
			data[0], kind = byte(copy(data[1:], values[:n])), smbusI2CBlock
		}
		err := call(smbusWrite, register, kind, &data)
		if n > 1 && errors.Is(err, syscall.EOPNOTSUPP) {
			return writeSMBus(call, register, values, 1)
		}
		if err != nil {
			return err
		}
		register, values = register+byte(n), values[n:]
	}
	return nil
}
