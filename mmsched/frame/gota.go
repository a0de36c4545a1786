package frame

import (
	"reflect"
	"slices"
)

// ToGota returns source as a DataFrame of github.com/go-gota/gota. It is given
// Gota's two constructors, so that this module need not import Gota:
//
//	df, err := frame.ToGota(f, dataframe.New, series.New)
//
// Every digit, type, name and missing value carries over, in the same order of
// columns. Gota itself reads the text "NaN" as missing, and calls a column
// without a name X0.
func ToGota[DataFrame, Series any, Type ~string](source Source, newDataFrame func(...Series) DataFrame, newSeries func(values any, t Type, name string) Series) (DataFrame, error) {
	f, err := From(source)
	if err != nil {
		var none DataFrame
		return none, err
	}
	converted := newDataFrame(collect(len(f.columns), func(i int) Series {
		column := &f.columns[i]
		return newSeries(collect(f.Len(), column.value), Type(column.kind), column.name)
	})...)
	return converted, gotaError(converted)
}

// gotaError returns the Err field of a Gota DataFrame. Its Error method needs a
// pointer, so a failed DataFrame passed by value would only look empty.
func gotaError(table any) error {
	value := reflect.Indirect(reflect.ValueOf(table))
	if value.Kind() != reflect.Struct {
		return nil
	}
	field, exists := value.Type().FieldByName("Err")
	if !exists {
		return nil
	}
	content, err := value.FieldByIndexErr(field.Index)
	if err == nil {
		err, _ = content.Interface().(error)
	}
	return err
}

// gotaKinds returns the column types that a Gota DataFrame declares, which its
// values cannot tell when all are missing. Other sources get floats.
func gotaKinds(source Source, columns int) []kind {
	kinds := slices.Repeat([]kind{floatKind}, columns)
	method := reflect.ValueOf(source).MethodByName("Types")
	if !method.IsValid() || method.Type().NumIn() != 0 || method.Type().NumOut() != 1 {
		return kinds
	}
	types := method.Call(nil)[0]
	if types.Kind() != reflect.Slice || types.Len() != columns {
		return kinds
	}
	for i := range kinds {
		if declared := kind(types.Index(i).String()); declared == intKind || declared == stringKind || declared == boolKind {
			kinds[i] = declared
		}
	}
	return kinds
}
