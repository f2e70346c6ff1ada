package cst

import (
	"reflect"
	"unsafe"

	sitter "github.com/smacker/go-tree-sitter"
)

// handle returns the C object behind one of go-tree-sitter's, which it does not export. Walking a
// tree through its Go interface instead takes five times as long as parsing it.
func handle[T sitter.Parser | sitter.BaseTree](wrapper *T) unsafe.Pointer {
	return reflect.ValueOf(wrapper).Elem().FieldByName("c").UnsafePointer()
}
