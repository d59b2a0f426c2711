package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"slices"
	"strings"
)

// A function has each parameter and result, all of 8 bytes, in the register of its number.
type function struct {
	name, signature string
	names           []string
	parameters      int
	frame           int // in bytes
	lines           []string
	free            []string // general registers
	labels          int
}

var (
	functions []*function
	current   *function
)

// frame is the register that points to a function's frame.
const frame = "x26"

// kernel opens a function.
func kernel(name, signature string) {
	current = &function{name: name, signature: signature}
	declared := must(parser.ParseExpr(signature)).(*ast.FuncType)
	for _, list := range []*ast.FieldList{declared.Params, declared.Results} {
		for i := 0; list != nil && i < len(list.List); i++ {
			for _, name := range list.List[i].Names {
				current.names = append(current.names, name.Name)
			}
		}
	}
	const platform = 18
	for i := len(current.names); fmt.Sprint("x", i) != frame; i++ {
		if i != platform {
			current.free = append(current.free, fmt.Sprint("x", i))
		}
	}
	current.parameters, functions = declared.Params.NumFields(), append(functions, current)
}

func arg(name string) string { return fmt.Sprint("x", slices.Index(current.names, name)) }

// temp returns a general register, which is taken until the end of the scope.
func temp() string {
	r := current.free[0]
	current.free = current.free[1:]
	return r
}

func scope(body func()) {
	free := current.free
	body()
	current.free = free
}

func copyOf(src string) string {
	r := temp()
	do("mov", r, src)
	return r
}

func do(instruction string, operands ...string) {
	current.lines = append(current.lines, instruction+" "+strings.Join(operands, ", "))
}

func imm(n int) string                   { return fmt.Sprint("#", n) }
func at(base string, offset int) string  { return fmt.Sprintf("[%s, #%d]", base, offset) }
func post(base string, bytes int) string { return fmt.Sprintf("[%s], #%d", base, bytes) }

func newLabel(hint string) string {
	current.labels++
	return fmt.Sprint(hint, current.labels)
}

func label(name string) { current.lines = append(current.lines, name+":") }

// repeat runs body until counter, lowered by step each time, is no longer positive. It runs at least once.
func repeat(counter string, step int, body func()) {
	top := newLabel("loop")
	label(top)
	scope(body)
	do("subs", counter, counter, imm(step))
	do("b.gt", top)
}

func advance(by string, pointers ...string) {
	for _, p := range pointers {
		do("add", p, p, by)
	}
}

// minimum sets dst to the smaller of a and b.
func minimum(dst, a, b string) {
	do("cmp", a, b)
	do("csel", dst, a, b, "lt")
}

// word loads a constant.
func word(dst string, value uint64) {
	do("movz", dst, fmt.Sprintf("#%#x", value>>48), "lsl #48")
	for shift := 0; shift < 48; shift += 16 {
		if part := uint16(value >> shift); part != 0 {
			do("movk", dst, fmt.Sprintf("#%#x", part), fmt.Sprint("lsl #", shift))
		}
	}
}
