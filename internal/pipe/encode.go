package pipe

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// Type ids that the gob format predefines.
const (
	boolID      = 1
	intID       = 2
	floatID     = 4
	bytesID     = 5
	stringID    = 6
	interfaceID = 8
)

// encoder writes the little of the gob format that a message needs.
// Package gob cannot: it offers no way to send a type without a value, which
// is how Send flushes, and its type ids would collide with those of a second
// writer on the pipe (GoNB's own library, or a child process), which ends the
// kernel's reading. Ours start at a random number.
type encoder struct {
	mapID, messageID, lastID int64
	typesSent                bool
}

func newEncoder() *encoder {
	first := 1<<20 + rand.Int64N(1<<30)
	return &encoder{mapID: first, messageID: first + 1, lastID: first + 1}
}

// message encodes a Message, after the definitions of its types if it is the first.
func (e *encoder) message(displayID string, data, metadata map[string]any) (wire, error) {
	body, err := e.appendMap(wire{}.int(e.messageID).uint(1), data)
	if err != nil {
		return nil, err
	}
	if body, err = e.appendMap(body.uint(1), metadata); err != nil {
		return nil, err
	}
	body = body.uint(1).string(displayID).uint(0)
	var stream wire
	if !e.typesSent {
		stream = stream.counted(mapType(e.mapID, "")).counted(e.messageType())
		e.typesSent = true
	}
	return stream.counted(body), nil
}

// filler defines a type that is never used, in at least size bytes.
func (e *encoder) filler(size int) wire {
	e.lastID++
	return wire{}.counted(mapType(e.lastID, string(make([]byte, size))))
}

// mapType defines id as map[string]any. In a struct, each field comes after
// the step from the previous field's number, and a step of 0 ends the struct.
func mapType(id int64, name string) wire {
	const mapField = 4
	return typeHeader(id, mapField, name).uint(1).int(stringID).uint(1).int(interfaceID).uint(0).uint(0)
}

func (e *encoder) messageType() wire {
	const structField = 3
	w := typeHeader(e.messageID, structField, "Message").uint(1).uint(3)
	w = w.uint(1).string("Data").uint(1).int(e.mapID).uint(0)
	w = w.uint(1).string("Metadata").uint(1).int(e.mapID).uint(0)
	w = w.uint(1).string("DisplayID").uint(1).int(stringID).uint(0)
	return w.uint(0).uint(0)
}

func typeHeader(id int64, kindField uint64, name string) wire {
	return wire{}.int(-id).uint(kindField).uint(1).uint(1).string(name).uint(1).int(id).uint(0)
}

func (e *encoder) appendMap(w wire, entries map[string]any) (wire, error) {
	w = w.uint(uint64(len(entries)))
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		w = w.string(key)
		value := wire{0} // a value that is not a struct starts with a zero
		switch v := entries[key].(type) {
		case string:
			w = w.string("string").int(stringID).counted(value.string(v))
		case []byte:
			w = w.string("[]uint8").int(bytesID).counted(value.counted(v))
		case int:
			w = w.string("int").int(intID).counted(value.int(int64(v)))
		case float64:
			w = w.string("float64").int(floatID).counted(value.uint(bits.ReverseBytes64(math.Float64bits(v))))
		case bool:
			var bit uint64
			if v {
				bit = 1
			}
			w = w.string("bool").int(boolID).counted(value.uint(bit))
		case map[string]any:
			nested, err := e.appendMap(value, v)
			if err != nil {
				return nil, err
			}
			w = w.string("map[string]interface {}").int(e.mapID).counted(nested)
		default:
			return nil, fmt.Errorf("cannot send %q, a %T: use a string, []byte, int, float64, bool or map[string]any", key, v)
		}
	}
	return w, nil
}

// wire is gob-encoded data. Its methods append, like the built-in.
type wire []byte

func (w wire) uint(n uint64) wire {
	if n < 0x80 {
		return append(w, byte(n))
	}
	digits := binary.BigEndian.AppendUint64(nil, n)[bits.LeadingZeros64(n)/8:]
	return append(append(w, byte(-len(digits))), digits...)
}

func (w wire) int(n int64) wire { return w.uint(uint64(n<<1 ^ n>>63)) }

func (w wire) string(s string) wire { return append(w.uint(uint64(len(s))), s...) }

func (w wire) counted(b []byte) wire { return append(w.uint(uint64(len(b))), b...) }
