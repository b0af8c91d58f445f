// Command post-confirmation is a post confirmation trigger that puts each new
// user in the group that the sign-up's clientMetadata names. It serves the
// Lambda Invoke protocol itself, as "sam local start-lambda" would for it.
package main

import (
	"context"
	"encoding/json"
	"flag"
	"io"
	"log"
	"net"
	"net/http"
	"time"

	"github.com/aws/aws-sdk-go-v2/credentials"
	cognito "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
)

type event struct {
	UserPoolID string `json:"userPoolId"`
	UserName   string `json:"userName"`
	Request    struct {
		ClientMetadata map[string]string `json:"clientMetadata"`
	} `json:"request"`
}

// handle is the function. On AWS, clientMetadata is the caller's to choose, so
// a real one must not let it pick a privileged group.
func handle(ctx context.Context, client *cognito.Client, payload []byte) error {
	var e event
	if err := json.Unmarshal(payload, &e); err != nil {
		return err
	}
	group := e.Request.ClientMetadata["group"]
	if group == "" {
		return nil
	}
	log.Printf("adding %q to %q", e.UserName, group)
	_, err := client.AdminAddUserToGroup(ctx, &cognito.AdminAddUserToGroupInput{UserPoolId: &e.UserPoolID, Username: &e.UserName, GroupName: &group})
	return err
}

func main() {
	listen := flag.String("listen", "127.0.0.1:3001", "where to listen")
	endpoint := flag.String("cognito", "http://127.0.0.1:9229", "the emulator's URL")
	flag.Parse()
	client := cognito.New(cognito.Options{
		Region: "us-east-1", BaseEndpoint: endpoint, Credentials: credentials.NewStaticCredentialsProvider("any", "any", ""),
	})

	http.HandleFunc("POST /2015-03-31/functions/post-confirmation/invocations", func(w http.ResponseWriter, r *http.Request) {
		payload, err := io.ReadAll(r.Body)
		if err == nil {
			err = handle(r.Context(), client, payload)
		}
		if err != nil {
			w.Header().Set("X-Amz-Function-Error", "Unhandled")
			payload, _ = json.Marshal(map[string]string{"errorMessage": err.Error()})
		}
		w.Header().Set("Content-Type", "application/json")
		_, _ = w.Write(payload) // a trigger returns the event that it was given
	})
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", *listen)
	if err != nil {
		log.Fatal(err)
	}
	log.Printf("listening on http://%s", listener.Addr())
	log.Fatal((&http.Server{ReadHeaderTimeout: 5 * time.Second}).Serve(listener))
}
