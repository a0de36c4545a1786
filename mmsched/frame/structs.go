package frame

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"unicode"

	"github.com/mmsched/toolkit/mmsched/internal/readable"
)

// FromStructs returns a frame with one row for each struct and one column for
// each exported field, those of embedded structs included.
//
// A column is named by the field's tag, as in `frame:"wcet"`, or else by the
// field's name in snake_case; the tag "-" leaves a field out. A field is a
// number, a bool, a string, a [fmt.Stringer], a slice of those (shown with spaces
// between) or a pointer to one. NaN or a nil pointer is a missing value.
func FromStructs[T any](rows []T) *Frame {
	rowType := reflect.TypeFor[T]()
	if rowType.Kind() != reflect.Struct {
		return failed(fmt.Errorf("frame: FromStructs got a slice of %v; give a slice of structs", rowType))
	}
	var names []string
	var fields []reflect.StructField
	for _, field := range reflect.VisibleFields(rowType) {
		tag := field.Tag.Get("frame")
		if !field.IsExported() || tag == "-" || field.Anonymous && field.Type.Kind() == reflect.Struct {
			continue
		}
		if kindOf(field.Type) == "" {
			return failed(fmt.Errorf("frame: field %s is a %v, which no column can hold; tag it `frame:\"-\"`", field.Name, field.Type))
		}
		names, fields = append(names, cmp.Or(tag, snakeCase(field.Name))), append(fields, field)
	}
	structs := reflect.ValueOf(rows)
	return fromValues(names, func(i int) ([]any, kind) {
		return fieldValues(structs, fields[i]), kindOf(fields[i].Type)
	})
}

func fieldValues(structs reflect.Value, field reflect.StructField) []any {
	values := make([]any, structs.Len())
	asText := false
	for row := range values {
		var found kind
		values[row], found = plain(structs.Index(row).FieldByIndex(field.Index))
		asText = asText || values[row] != nil && found != kindOf(field.Type)
	}
	if asText { // a number too large for an int, such as a seed, keeps its digits
		for row, value := range values {
			if value != nil {
				values[row] = fmt.Sprint(value)
			}
		}
	}
	return values
}

var stringerType = reflect.TypeFor[fmt.Stringer]()

// kindOf returns the kind of column that holds values of type t, or "".
func kindOf(t reflect.Type) kind {
	if t.Implements(stringerType) {
		return stringKind
	}
	switch k := t.Kind(); {
	case k == reflect.Float32 || k == reflect.Float64:
		return floatKind
	case k >= reflect.Int && k <= reflect.Uint64:
		return intKind
	case k == reflect.Bool:
		return boolKind
	case k == reflect.String:
		return stringKind
	case k != reflect.Pointer && k != reflect.Slice:
		return ""
	case t.Elem().Kind() == reflect.Pointer || t.Elem().Kind() == reflect.Slice:
		return ""
	case k == reflect.Slice && kindOf(t.Elem()) != "":
		return stringKind
	}
	return kindOf(t.Elem())
}

// plain converts value to a float64, an int, a string, a bool or nil.
func plain(value reflect.Value) (any, kind) {
	found := kindOf(value.Type())
	switch k := value.Kind(); {
	case found == "", (k == reflect.Pointer || k == reflect.Interface) && value.IsNil():
		return nil, found
	case value.Type().Implements(stringerType):
		return fmt.Sprint(value.Interface()), found
	case k == reflect.Pointer:
		return plain(value.Elem())
	case k == reflect.Slice:
		return joined(value), found
	case k == reflect.Float32: // 0.1 stays 0.1
		x, _ := strconv.ParseFloat(strconv.FormatFloat(value.Float(), 'g', -1, 32), 64)
		return x, found
	case value.CanFloat():
		return value.Float(), found
	case value.CanInt() && int64(int(value.Int())) == value.Int():
		return int(value.Int()), found
	case value.CanUint() && value.Uint() <= math.MaxInt:
		return int(value.Uint()), found
	case k == reflect.Bool:
		return value.Bool(), found
	}
	return fmt.Sprint(value.Interface()), stringKind
}

func joined(slice reflect.Value) string {
	return strings.Join(collect(slice.Len(), func(i int) string {
		element, _ := plain(slice.Index(i))
		if x, isFloat := element.(float64); isFloat {
			return readable.Rounded(x, readable.AllDigits)
		}
		return fmt.Sprint(element)
	}), " ")
}

// snakeCase turns EnabledBy into enabled_by and MaxWCET into max_wcet.
func snakeCase(name string) string {
	var snake []rune
	letters := []rune(name)
	for i, letter := range letters {
		if i > 0 && unicode.IsUpper(letter) && letters[i-1] != '_' &&
			(!unicode.IsUpper(letters[i-1]) || i+1 < len(letters) && unicode.IsLower(letters[i+1])) {
			snake = append(snake, '_')
		}
		snake = append(snake, unicode.ToLower(letter))
	}
	return string(snake)
}
