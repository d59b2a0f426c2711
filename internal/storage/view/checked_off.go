//go:build !popovchecked

package view

const isChecked = false
