// Package words builds the fields and settings that the families' tables are made of.
package words

import "ledtui/chips"

// Field is a field whose meaning needs no other register.
func Field(name string, mask byte, say func(value byte) string) chips.Field {
	return chips.Field{Name: name, Mask: mask, Words: func(value byte, _ chips.Chip) string { return say(value) }}
}

// Choice is a field with a meaning for each value.
func Choice(name string, mask byte, meanings ...string) chips.Field {
	return Field(name, mask, func(value byte) string { return meanings[value] })
}

// Option is a Choice that a summary leaves out while it is 0.
func Option(name string, mask byte, meanings ...string) chips.Field {
	field := Choice(name, mask, meanings...)
	field.Quiet = true
	return field
}

// Switch is a setting that is true or false.
func Switch(name string, standard, perPattern bool, help string) chips.Setting {
	setting := chips.Setting{Name: name, Help: help, Choices: []string{"false", "true"}, Default: "false", PerPattern: perPattern}
	if standard {
		setting.Default = "true"
	}
	return setting
}
