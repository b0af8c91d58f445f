package codesource

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// Command returns a source that runs a program, with no shell, and searches its
// standard output. The program learns of the user through its environment.
func Command(argv []string, o Options) *Source {
	return newSource("the command "+argv[0], command(argv), o)
}

type command []string

func (argv command) find(ctx context.Context, q query) ([]message, error) {
	cmd := exec.CommandContext(ctx, argv[0], argv[1:]...)
	cmd.Env = append(os.Environ(),
		"COGNITO_USERNAME="+q.Username,
		"COGNITO_DESTINATION="+q.Destination,
		"COGNITO_USER_POOL_ID="+q.PoolID,
		"COGNITO_CLIENT_ID="+q.ClientID,
		"COGNITO_SENT_AFTER="+q.sentAfter.UTC().Format(time.RFC3339),
	)
	var stdout, stderr boundedText
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	cmd.WaitDelay = time.Second // a child of the program may keep the pipes open

	err := cmd.Run()
	if err == nil || errors.Is(err, exec.ErrWaitDelay) {
		return []message{{text: stdout.text.String()}}, nil
	}
	complaint := strings.TrimSpace(stderr.text.String())
	if complaint != "" {
		return nil, fmt.Errorf("%w: %.300q", err, complaint[strings.LastIndexByte(complaint, '\n')+1:])
	}
	// A silent status 1 is how grep, and so a pipeline that ends in it, says "no match".
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == 1 {
		return nil, notYet{err}
	}
	return nil, err
}

// boundedText keeps the first maxText bytes written to it.
type boundedText struct{ text strings.Builder }

func (b *boundedText) Write(p []byte) (int, error) {
	b.text.Write(p[:min(len(p), maxText-b.text.Len())])
	return len(p), nil
}
