package notebook

import (
	"encoding/base64"
	"encoding/json"
	"slices"
	"strings"
)

// Kinds of output.
const (
	Stream  = "stream"
	Display = "display_data"
	Error   = "error"
)

// Names of streams.
const (
	Stdout = "stdout"
	Stderr = "stderr"
)

// Output is one thing that a cell printed, showed or failed with.
type Output struct {
	Data       Bundle         `json:"data,omitzero"`
	ErrorName  string         `json:"ename,omitempty"`
	ErrorValue *string        `json:"evalue,omitempty"`
	Count      Count          `json:"execution_count,omitzero"`
	Metadata   map[string]any `json:"metadata,omitzero"`
	Name       string         `json:"name,omitempty"`
	Type       string         `json:"output_type"`
	Text       Text           `json:"text,omitempty"`
	Traceback  []string       `json:"traceback,omitzero"`

	// DisplayID lets a later output replace this one. Files do not keep it.
	DisplayID string `json:"-"`
}

// NewStream returns text printed to Stdout or Stderr.
func NewStream(name, text string) Output { return Output{Type: Stream, Name: name, Text: Text(text)} }

// NewDisplay returns rich output. Content that is a []byte is kept in base64.
func NewDisplay(displayID string, data, metadata map[string]any) Output {
	bundle := Bundle{}
	for mime, content := range data {
		if raw, ok := content.([]byte); ok && isText(mime) {
			content = string(raw)
		} else if ok {
			content = base64.StdEncoding.EncodeToString(raw)
		}
		bundle[mime] = content
	}
	if metadata == nil {
		metadata = map[string]any{}
	}
	return Output{Type: Display, Data: bundle, Metadata: metadata, DisplayID: displayID}
}

// NewError returns a failure. Front ends show only its traceback.
func NewError(name, value string, traceback []string) Output {
	return Output{Type: Error, ErrorName: name, ErrorValue: &value, Traceback: traceback}
}

// Text is a string that a file may hold as a list of lines.
type Text string

// MarshalJSON writes the lines.
func (t Text) MarshalJSON() ([]byte, error) {
	return marshal(slices.AppendSeq([]string{}, strings.Lines(string(t))))
}

// UnmarshalJSON reads either form.
func (t *Text) UnmarshalJSON(data []byte) error {
	var lines []string
	if json.Unmarshal(data, &lines) == nil {
		*t = Text(strings.Join(lines, ""))
		return nil
	}
	return json.Unmarshal(data, (*string)(t))
}

// Bundle is the same content in several MIME types. A value is a string, in
// base64 for a binary type, or any JSON value for a JSON type.
type Bundle map[string]any

// Content returns the bundle's string for a MIME type.
func (b Bundle) Content(mime string) (content string, ok bool) {
	content, ok = b[mime].(string)
	return content, ok
}

// MarshalJSON writes text types as lists of lines.
func (b Bundle) MarshalJSON() ([]byte, error) {
	values := map[string]any{}
	for mime, content := range b {
		if text, ok := content.(string); ok && isText(mime) {
			content = Text(text)
		}
		values[mime] = content
	}
	return marshal(values)
}

// UnmarshalJSON joins lists of lines.
func (b *Bundle) UnmarshalJSON(data []byte) error {
	var values map[string]json.RawMessage
	if err := json.Unmarshal(data, &values); err != nil {
		return err
	}
	*b = Bundle{}
	for mime, raw := range values {
		var text Text
		if strings.HasSuffix(mime, "json") || json.Unmarshal(raw, &text) != nil {
			(*b)[mime] = raw
		} else {
			(*b)[mime] = string(text)
		}
	}
	return nil
}

func isText(mime string) bool {
	return strings.HasPrefix(mime, "text/") || mime == "image/svg+xml" || mime == "application/javascript"
}
