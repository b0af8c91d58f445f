//go:build unix && !linux

package subprocess

import "syscall"

// Only Linux lets a process adopt orphans. Elsewhere they are known by their group.

func adopt(*syscall.SysProcAttr) {}

func orphans() []int { return nil }
