package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// A loop is the first one that a kernel marks as inner: for a tile, that of its largest body.
type loop struct {
	kernel string
	lines  []string
}

var loops []loop

// innerLoop is repeat, for a loop in which a kernel spends its time.
func innerLoop(counter string, step int, body func()) {
	first := len(current.lines)
	if repeat(counter, step, body); len(loops) == 0 || loops[len(loops)-1].kernel != current.name {
		loops = append(loops, loop{current.name, slices.Clone(current.lines[first:])})
	}
}

// multiplies are the instructions that do a kernel's products. A loop with none of them does its work by eor.
var multiplies = []string{"fmul", "fmla", "fmls", "umlal", "umlal2", "udot", "pmull", "pmull2", "tbl"}

// estimate prints, for each loop and model, its cycles and two shares of them. The first is the time that the
// multiplies alone would need. The second counts the other work that is sent to the same pipes.
func estimate(analyser string) {
	fmt.Println("| inner loop | N1: cycles | multiplies | pipes busy | V1: cycles | multiplies | pipes busy |\n|---|---|---|---|---|---|---|")
	for _, l := range loops {
		fmt.Printf("| `%s` |", l.kernel)
		for _, model := range []string{"neoverse-n1", "neoverse-v1"} {
			cycles, alone, busy := simulate(analyser, model, l.lines)
			fmt.Printf(" %.1f | %.0f%% | %.0f%% |", cycles, 100*alone/cycles, 100*busy/cycles)
		}
		fmt.Println()
	}
}

func simulate(analyser, model string, lines []string) (cycles, alone, busy float64) {
	var report struct {
		CodeRegions []struct {
			SummaryView         struct{ Iterations, TotalCycles float64 }
			InstructionInfoView struct {
				InstructionList []struct{ RThroughput float64 }
			}
			ResourcePressureView struct {
				ResourcePressureInfo []struct {
					InstructionIndex, ResourceIndex int
					ResourceUsage                   float64
				}
			}
		}
	}
	output := run(lines, analyser, "-mtriple=aarch64", "-mcpu="+model, "-iterations=500", "-json")
	check(json.Unmarshal(output, &report))
	region, instructions := report.CodeRegions[0], lines[1:]
	names := multiplies
	counts := func(i int) bool {
		return i < len(instructions) && slices.Contains(names, strings.Fields(instructions[i])[0])
	}
	if !slices.ContainsFunc(instructions, func(line string) bool { return slices.Contains(names, strings.Fields(line)[0]) }) {
		names = []string{"eor"}
	}
	for i, info := range region.InstructionInfoView.InstructionList {
		if counts(i) {
			alone += info.RThroughput
		}
	}
	pipes := map[int]bool{}
	for _, use := range region.ResourcePressureView.ResourcePressureInfo {
		if counts(use.InstructionIndex) {
			pipes[use.ResourceIndex] = true
		} else if use.InstructionIndex == len(instructions) && pipes[use.ResourceIndex] { // the totals come last
			busy += use.ResourceUsage
		}
	}
	return region.SummaryView.TotalCycles / region.SummaryView.Iterations, alone, busy / float64(len(pipes))
}
