package export

import (
	"iter"

	"ledtui/chips"
)

// InBlocks splits each burst into writes that i2cset can make, and that the script can
// split further by counting registers.
func (r routine) InBlocks(steps iter.Seq[step]) iter.Seq[step] {
	return func(yield func(step) bool) {
		spec := &r.program.Spec
		for rest := range steps {
			for n := blockLength(spec, rest.Write); n < len(rest.Data); n = blockLength(spec, rest.Write) {
				block := rest
				block.Data = rest.Data[:n]
				block.Words = rest.Words[:n]
				if !yield(block) {
					return
				}
				rest.Register = spec.Target(rest.Register, n)
				rest.Data = rest.Data[n:]
				rest.Words = rest.Words[n:]
			}
			if !yield(rest) {
				return
			}
		}
	}
}

// blockLength is how many of a write's bytes fit in an SMBus block, up to where the chip's register pointer wraps.
func blockLength(spec *chips.Spec, w chips.Write) int {
	const smbusBlock = 32
	most := min(len(w.Data), smbusBlock)
	for i := range most {
		if spec.Target(w.Register, i) != w.Register+byte(i) {
			return i
		}
	}
	return most
}
