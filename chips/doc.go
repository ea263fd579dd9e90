// Package chips compiles a design into timed I²C writes, and plays them on a
// simulated board.
//
// Compile makes a Program, which is all that the simulator, a real bus and the
// exporters receive. A Player shows the light that its writes make. Package
// catalog knows the parts by name.
//
// Family, Job, Score, Compiler and Chip are the contract that a chip family
// fulfils; a program that only uses the parts of the catalogue needs none of them.
package chips
