package kernel

import (
	"bytes"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"slices"
	"time"
)

const (
	protocolVersion = "5.3"
	delimiter       = "<IDS|MSG>"
)

// object is the content of a message that the kernel sends.
type object = map[string]any

// request is a message that the kernel has received and verified.
type request struct {
	identities [][]byte // the route back to its sender
	header     []byte
	kind       string
	content    []byte
	arrived    time.Time
}

// signer writes and reads Jupyter's wire format. An empty key turns signatures off, as in Jupyter.
type signer struct {
	key     []byte
	session string
}

func (s signer) sign(parts [][]byte) []byte {
	if len(s.key) == 0 {
		return nil
	}
	mac := hmac.New(sha256.New, s.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

func (s signer) decode(frames [][]byte) (request, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return bytes.Equal(frame, []byte(delimiter)) })
	if at < 0 || len(frames) < at+6 {
		return request{}, errors.New("it has too few parts")
	}
	signature, parts := frames[at+1], frames[at+2:at+6]
	if len(s.key) > 0 && !hmac.Equal(signature, s.sign(parts)) {
		return request{}, errors.New("its signature is wrong")
	}
	var header struct {
		Kind string `json:"msg_type"`
	}
	err := json.Unmarshal(parts[0], &header)
	return request{identities: frames[:at], header: parts[0], kind: header.Kind, content: parts[3], arrived: time.Now()}, err
}

// encode returns the frames of a message that answers parent.
func (s signer) encode(route [][]byte, kind string, parent request, content object) ([][]byte, error) {
	header, headerErr := json.Marshal(object{
		"msg_id": rand.Text(), "msg_type": kind, "session": s.session, "username": "kernel",
		"date": time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"), "version": protocolVersion,
	})
	body, err := json.Marshal(content)
	parts := [][]byte{header, parent.header, []byte("{}"), body}
	return slices.Concat(route, [][]byte{[]byte(delimiter), s.sign(parts)}, parts), errors.Join(headerErr, err)
}
