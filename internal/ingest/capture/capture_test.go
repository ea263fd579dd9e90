package capture_test

import (
	"fmt"
	"strings"
	"testing"

	"ledtui/internal/ingest/capture"
	. "ledtui/internal/testkit/chiptest"
)

// summary is a capture's writes or registers, then its notes or error.
func summary(content string) string {
	c, err := capture.Read("c", strings.NewReader(content), capture.Options{Addresses: []uint8{0x74}, SampleRate: 1e6})
	if err != nil {
		return err.Error()
	}
	var out strings.Builder
	for register := range 256 {
		if c.Dump != nil && c.Dump.Known[register] {
			fmt.Fprintf(&out, "%02x=%02x ", register, c.Dump.Values[register])
		}
	}
	for _, s := range c.Sequences {
		for part, name := &s, s.Name; part != nil; part, name = part.Again, "again" {
			out.WriteString(name + "{")
			for _, w := range part.Writes {
				fmt.Fprintf(&out, "%v %x%s;", w.At, w.Bytes, strings.Repeat("!", w.Refused))
			}
			out.WriteString("}")
		}
	}
	for _, note := range c.Notes {
		fmt.Fprintf(&out, " %d: %s", note.Line, note.Message)
	}
	return out.String() + "."
}

const (
	dumpHead     = "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n"
	analyserHead = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
	tableHead    = "name,type,start_time,duration,\"data\",\"read\",\"address\",\"ack\"\n"
)

func events(lines ...string) string {
	return "  led-7 [000] ..... 2.500000: " + strings.Join(lines, "\n  led-7 [000] ..... 2.500000: ")
}

var cases = []struct{ content, want string }{
	{dumpHead + "00:       b2 XX 21                                       ?X!\n", "02=b2 04=21 ."},
	{"> pi@box:~ $ i2cdump -y -r 2-3 1 0x74\n> 00: b2 40 ?@\n", "02=b2 03=40 ."},
	{"00: b2 40 ?@\n10: 1e ?", "0e=b2 0f=40 10=1e  1: the row has lost its spacing"},
	{"$ i2cdump -y 1 0x48\n00: b2 40", "only for 0x48"},
	{"$ i2cdump -y -r 2-3 1 0x74\n00: b2 40\n$ i2cdump -y -r 6-7 1 0x74\n00: 01 02", "02=b2 03=40 06=01 07=02 ."},
	{"$ i2cdump -y -r 2-3 1 0x48\n00: b2 40\n$ i2cdump -y 1 0x74\n00:    30", "01=30  1: skipped: this dump is of 0x48, and only that of 0x74 is read."},
	{"     0,8  1,9\n00: 00a6 b200 40b2\n", "word mode"},
	{"00: XX XX", "nothing answered"},

	{"A=0x74; sudo i2cset -y 1 $A 010 64 # x\nsleep 0.5\n/usr/sbin/i2cset -fy \"1\" ${A} 3 0x2140 w", "{0s 0840;500ms 034021;}."},
	{"i2ctransfer -y 1 w4@0x74 3 1+ w3 6 9= \\\n w3 9 1- w1 0 r1", "{0s 03010203;0s 060909;0s 090100;}."},
	{"root@box:~# i2cset -y 1 0x74 3 1 2 i\n$ usleep 300\n$ i2cset -y 1 0x74 3 1 2 s", "{0s 030102;300µs 03020102;}."},
	{"#!/bin/sh\n/bin/true # i2cset -y 1 0x74 2 1\ni2cset -y 1 0x74 3 $((9\n% 5))", "{0s 0304;}."},
	{"/tmp # i2cset -y 1 0x74 2 1", "{0s 0201;}."},
	{"130|board:/data/local/tmp # i2cset -fy 1 0x74 2 1 b\n:/ $ i2cset -y 1 0x74 2 2\n1|root@board:/ # i2cset -y 1 0x74 2 3\nboard:/ #", "{0s 0201;0s 0202;0s 0203;}."},
	{"i2cset -y 1 0x48 2 2\ni2cset -y 1 0x74 2 $LEVEL", "no writes to 0x74 that can be known: they were all skipped, first at line 2 (it uses a value"},
	{"i2cset -y 1 0x48 2 2\n[ -f x ] && i2cset -y -m 1 1 0x74 2 1", "they were all skipped, first at line 2 (what depends on this condition"},
	{"# i2cset -y 1 0x74 2 1", `{0s 0201;} 0: every command follows a "#"`},
	{"# i2cset -y 1 0x74 2 1\ni2cset -y 1 0x74 2 2 2>/dev/null || true", "{0s 0202;}."},
	{"for i in 1 2; do\n i2cset -y 1 0x74 3 $i\ndone\ni2cset -y -m 1 1 0x74 2 1\ni2cset -y 1 0x74 2 $(rm x)\ni2cset -y 1 0x74 2 2\ni2cset -y 3 0x74 2 3",
		"{0s 0301;0s 0302;0s 0202;} 4: skipped: -m changes only some bits of a register, " +
			"whose other bits are not known 5: skipped: it uses a value that only running the script could tell 7: skipped: this 0x74 is on bus 3"},
	{"w() { i2cset -y 1 0x74 $1 $2; }\nred() {\n w 3 64\n}\nfunction spin {\n while :; do w 3 0; done\n}\nred; w 2 128", `{0s 0340;0s 0280;}red{0s 0340;}spin{}again{0s 0300;}.`},
	{"i2ctransfer -y 1 w2@0x74 3 1 2\ni2cset -y 1 0x74 2 2", "1: skipped: \"2\" is not a message such as w2@0x74; the length counts the register byte"},
	{"a() { a; a; a; a; }\na\ni2cset -y 1 0x74 2 2", "call each other too often"},
	{"i2cset -y 1 0x48 2 2\ni2cset -y 1 0x68 2 2", "no traffic for 0x74, only for 0x48 and 0x68"},

	{events("smbus_write: i2c-5 a=074 f=0000 c=3 I2C_BLOCK_DATA l=3 [02-40-21]", "i2c_write: i2c-5 #0 a=074 f=0000 l=3 [03-40-21]",
		"i2c_write: i2c-1 #0 a=074 f=0000 l=3 [03-40-21]", "i2c_result: i2c-1 n=1 ret=1", "i2c_result: i2c-5 n=1 ret=1",
		"smbus_result: i2c-5 a=074 f=0000 c=3 I2C_BLOCK_DATA wr res=0"), "{2.5s 034021;}."},
	{events("i2c_write: i2c-1 #0 a=074 f=0000 l=2 [02-b0]", "i2c_result: i2c-1 n=1 ret=-121", "i2c_write: i2c-1 #0 a=074 f=0000 l=2 [02-b1]"),
		"{2.5s 02b0!!;} 3: skipped: no result confirms this write."},
	{events("i2c_write: i2c-1 #0 a=074 f=0000 l=2 [02-b0]"), "{2.5s 02b0;} 0: the trace has no result events"},

	{"10-20 i2c-1: 1\n1000-1080 i2c-1: Address write: E8\n1-2 i2c-1: ACK\n1-2 i2c-1: Data write: 02\n1-2 i2c-1: Data write: B0\n1-2 i2c-1: NACK",
		"{1ms 02b0!;} 0: the addresses are taken to have 8 bits"},
	{"i2c-1: Address write: 74\ni2c-1: NACK\ni2c-1: Stop\ni2c-1: Address write: 74\ni2c-1: Data write: 02\ni2c-1: Data write: 01",
		"{0s 0201;} 1: skipped: 0x74 did not answer 0: the capture has no times"},
	{"i2c-1: Address write: 74\ni2c-1: Data write: 00\ni2c-1: Address read: 74\ni2c-1: Data read: A6", "nothing is written to 0x74"},

	{analyserHead + "0.001,0,0x74,0x02,Write,ACK\n0.00109,0,0x74,0x01,Write,ACK\n0.0013,0,0x74,0x03,Write,ACK\n0.00139,0,0x74,0x40,Write,ACK\n0.1,0,0x74,,Write,NAK",
		"{1ms 0201;1.3ms 0340;} 0: the packets are not numbered"},
	{"Title\n" + strings.ReplaceAll(analyserHead, ",", ";") + "0,001;0;0xE8;0x02;Write;ACK\n;;\n0,5;0;0xE8;0x01;Write;ACK\n0,6;1;0xE9;0x03;Read;NAK", "{1ms 0201;} 1: skipped"},
	{tableHead + "I2C,address,1e-3,0,,false,0x74,true\nI2C,data,0,0,0x02,,,true\nI2C,data,0,0,0xB0,,,TRUE\nI2C,stop,0,0,,,,", "{1ms 02b0;}."},
	{tableHead + "I2C,address,1e-3,0,,false,t,true", `line 2: the address "t" is not in hex`},

	{analyserHead + "0.001,,0x74,,Write,NAK\n0.002,0,0x74,0x03,Write,ACK\n0.00209,0,0x74,0x01,Write,ACK\n0.00226,0,0x74,0x02,Write,ACK\n0.1,0,0x74,0x05,Write,ACK\n0.2,0,0x74,0x06,Write,ACK\n0.20009,0,0x74,0x07,Write,ACK",
		"{2ms 030102;200ms 0607;} 0: the packets are not numbered, so transfers are split at gaps in time; a driver that pauses within one would be misread " +
			"2: skipped: 0x74 did not answer 5: this byte comes too soon for a new transfer, and is taken as a late byte of the one on line 3 6: skipped: 05 stands alone"},
	{analyserHead + "0.001,0,0x48,0x01,Write,ACK\n0.001022,0,0x48,0x01,Write,ACK\n0.002,0,0x74,0x03,Write,ACK\n0.00209,0,0x74,0x01,Write,ACK\n0.00218,0,0x74,0x02,Write,ACK", "{2ms 030102;}"},
	{"Time[s],Packet ID,Address,Read/Write,Data\n0.001,0,0x74,Write,0x03 0x01 0x02\n0.0011,0,0x74,Write,0x00\n0.0012,0,0x74,Read,0xA6\n0.0013,0,0x74,Write,0x02 0x80", "{1ms 030102;1.3ms 0280;}."},
	{"Time [s],Packet ID,Address,Data,Read/Write,ACK\n0.1,0,0x74,0x03,Write,ACK\n0.2,0,0x74,0x01,Write,ACK\n0.3,0,0x74,0x02,Write,NACK\n0.4,1,0x74,0x09,Write,NAK",
		"{100ms 030102!;} 5: skipped: the register byte 09 was not acknowledged."},
	{tableHead + "I2C,address,0,0,,false,0x74,true\nI2C,data,0,0,0x02,,,true\nSerial,data,0,0,A,,,\nI2C [1],address,0,0,,false,0x48,true\nI2C,data,0,0,0x80,,,true", "{0s 0280;} 4: skipped: data with no address"},
	{"0.5,I2C,Setup Write to ['232' (0xE8)] + ACK\n0.6,I2C,'2' (0x02) + ACK\n0.6,SPI,MOSI: 0x01\n0.7,I2C,@ (0x40) + NAK\n0.8,I2C,Setup Read to [0xE9] + ACK\n0.9,I2C,0x01 + NAK", "{500ms 0240!;} 3: skipped"},
	{"Setup Write to [0xE8] + ACK\n0x03 + ACK\n0x40 + ACK", `{0s 0340;} 0: the capture has no column "Time [s]"`},
	{"I2C,Setup Write to [0xE8] + ACK\nI2C,0x03 + ACK\nI2C,0x40 + ACK", `{0s 0340;} 0: the capture has no column "Time [s]"`},
	{"0.5,Setup Write to [0xE8] + ACK\n0.6,0x03 + ACK\n0.7,0x40 + ACK", "{500ms 0340;} 0: the addresses"},
	{"0,5\tI2C\tSetup Write to [0xE8] + ACK\n0,6\tI2C\t0x03 + ACK\n0,7\tI2C\t0x40 + ACK", "{500ms 0340;} 0: the addresses"},
	{"Time [s], Analyzer Name, Decoded Protocol Result\n0.5,I2C,Setup Write to [232] + ACK", `line 2: the byte "232" is not in hex`},
	{"1190-1270 I2C: Address/Data: Data write: 40\n1010-1020 I2C: Bits: 1\n1100-1180 I2C: Address/Data: Data write: 03\n1270-1280 I2C: Address/Data: NACK\n" +
		"1000-1080 I2C: Address/Data: Address write: 74\n1000-1000 I2C: Address/Data: Start", "{1ms 0340!;}."},
	{"Id,Time[us],1:I²C: Address/Data\n1,20.5,Data write: 02\n2,10,Address write: E8\n3,30,Data write: 80\n4,9000,Address write: E8\n5,9010,NACK", "{10µs 0280;} 5: skipped: 0x74 did not answer"},

	{"PK\x03\x04\x14\x00\x00\x00version2PK", "sigrok session, which holds samples; decode it first: sigrok-cli -i"},
	{"PK\x03\x04\x14\x00\x00\x00meta.json", "Saleae session"},
	{"Time [s],Channel 0,Channel 1\n0.0,1,1", "the samples of the wires"},
	{"#include <Wire.h>\nvoid setup() {", "this is source code"},
	{"import os\nos.system('i2cset -y 1 0x74 2 1')", "this is source code"},
	{"bus.write_byte_data(0x74, 2, 0x80)", "this is source code"},
	{"format = 1\nchip = \"ktd2052a\"", "a design already"},
	{"\n", "it is empty"},
	{"0:I2C: Address/Data,Time[ns]\nAddress write: 74,1000\nData write: 02,2000\nData write: 80,3000", "{1µs 0280;}."},
	{"0.5,I2C,Setup Write to [0xE8] + ACK\n0.6,I2C,0x03 + AC\n0.7,I2C,0x40 + ACK", `line 2: "0x03 + AC" is not a byte`},
	{"hello", "no capture that ledtui knows"},
}

func TestFormats(t *testing.T) {
	for _, c := range cases {
		WantText(t, summary(c.content), c.want)
		if !strings.HasPrefix(c.content, "PK") {
			WantText(t, summary("\ufeff"+strings.ReplaceAll(c.content, "\n", "\r\n")), c.want)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	pair := events("i2c_write: i2c-1 #0 a=048 f=0000 l=2 [02-b0]", "i2c_result: i2c-1 n=1 ret=1") + "\n"
	for _, transfers := range []int{10_000, 100_000} {
		content := strings.Repeat(strings.Repeat(pair, 9)+strings.ReplaceAll(pair, "048", "074"), transfers/10)
		b.Run(fmt.Sprint(transfers), func(b *testing.B) {
			b.SetBytes(int64(len(content)))
			for b.Loop() {
				if _, err := capture.Read("c", strings.NewReader(content), capture.Options{Addresses: []uint8{0x74}}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range cases {
		if !strings.Contains(c.want, "too often") {
			f.Add(c.content)
		}
	}
	f.Fuzz(func(t *testing.T, content string) {
		c, err := capture.Read("c", strings.NewReader(content), capture.Options{Addresses: []uint8{0x74}})
		if err == nil && c.Dump == nil && len(c.Sequences) == 0 {
			t.Fatal("no error, and nothing read")
		}
		for _, s := range c.Sequences {
			for _, w := range s.Writes {
				if w.Address != 0x74 || len(w.Bytes) < 2 || w.Refused > len(w.Bytes) {
					t.Fatalf("kept %+v", w)
				}
			}
		}
	})
}
