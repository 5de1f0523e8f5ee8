package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A byteSize is a flag such as 500KB or 64MB. Each unit is 1024 of the one before.
type byteSize int

func (s *byteSize) UnmarshalText(text []byte) error {
	size := strings.ToUpper(string(text))
	digits := strings.TrimRight(size, "KMGIB ")
	unit, known := map[string]float64{
		"": 1, "B": 1,
		"K": 1 << 10, "KB": 1 << 10, "KIB": 1 << 10,
		"M": 1 << 20, "MB": 1 << 20, "MIB": 1 << 20,
		"G": 1 << 30, "GB": 1 << 30, "GIB": 1 << 30,
	}[strings.TrimSpace(size[len(digits):])]
	count, err := strconv.ParseFloat(digits, 64)
	if bytes := count * unit; known && err == nil && bytes >= 1 && bytes < math.MaxInt {
		*s = byteSize(bytes)
		return nil
	}
	return fmt.Errorf("expected a size such as 500KB, 64MB or 1GB, found %q", text)
}

// A positive is a flag that counts from 1.
type positive int

func (p *positive) UnmarshalText(text []byte) error {
	count, err := strconv.Atoi(string(text))
	if err != nil || count < 1 {
		return fmt.Errorf("expected a whole number from 1 up, found %q", text)
	}
	*p = positive(count)
	return nil
}
