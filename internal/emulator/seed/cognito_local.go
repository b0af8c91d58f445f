package seed

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"terraform-provider-cognito/internal/emulator/api"
)

// An entry is one member of a JSON object in a seed's text.
type entry struct {
	name string
	// start and end are the offsets of its value.
	start, end int
}

// entries returns the members of the object that is e's value, as far as it is well formed.
// The API's decoder cannot read cognito-local's objects, whose keys are names and IDs.
func (e entry) entries(text string) (found []entry) {
	tokens := jsontext.NewDecoder(strings.NewReader(text[e.start:e.end]))
	if open, err := tokens.ReadToken(); err != nil || open.Kind() != '{' {
		return nil
	}
	for tokens.PeekKind() == '"' {
		key, err := tokens.ReadToken()
		if err != nil {
			break
		}
		name := key.String()
		value, err := tokens.ReadValue()
		if err != nil {
			break
		}
		end := e.start + int(tokens.InputOffset())
		found = append(found, entry{name, end - len(value), end})
	}
	return found
}

// isCognitoLocal tells the files of the emulator cognito-local by their top-level members.
func isCognitoLocal(top []entry) bool {
	has := func(names ...string) bool {
		return slices.ContainsFunc(top, func(e entry) bool { return slices.Contains(names, e.name) })
	}
	return has("Options", "Clients") && !has("UserPool", "UserPoolClient")
}

// readCognitoLocal reads a pool's file, which has its Options, Groups and Users, or clients.json.
func (r *reader) readCognitoLocal(path, text string, top []entry) error {
	named := func(name string) entry {
		if i := slices.IndexFunc(top, func(e entry) bool { return e.name == name }); i >= 0 {
			return top[i]
		}
		return entry{}
	}
	var errs []error
	var pool api.UserPool
	if options := named("Options"); options.name != "" {
		if err := r.decode(path, text, options, &pool); err != nil {
			return err
		}
		errs = append(errs, r.addPool("seed "+path+", at Options", pool))
	}
	for _, e := range named("Groups").entries(text) {
		var group api.Group
		if err := r.decode(path, text, e, &group); err != nil {
			return err
		}
		group.GroupName, group.UserPoolID = cmp.Or(group.GroupName, e.name), pool.ID
		errs = append(errs, r.addGroup("seed "+path+", at Groups."+e.name, group))
	}
	for _, e := range named("Clients").entries(text) {
		var client api.UserPoolClient
		if err := r.decode(path, text, e, &client); err != nil {
			return err
		}
		client.ClientID = cmp.Or(client.ClientID, e.name)
		source := "seed " + path + ", at Clients." + e.name
		errs = append(errs, r.noteClient(source, client))
		r.localClients = append(r.localClients, Seeded[api.UserPoolClient]{Item: client, Source: source})
	}
	if len(named("Users").entries(text)) > 0 {
		r.warn(fmt.Sprintf("seed %s has users, and a seed makes none; to make them, give the file to cognito_confirmed_users as roster_file", path))
	}
	return cmp.Or(errs...)
}

// addLocalClients takes the clients of the pools that are seeded. cognito-local keeps
// all its clients in one file, even those of pools that have been deleted.
func (r *reader) addLocalClients() error {
	var strays []error
	for _, c := range r.localClients {
		if r.hasPool(c.Item.UserPoolID) {
			r.seed.Clients = append(r.seed.Clients, c)
		} else {
			strays = append(strays, fmt.Errorf("%s: no seed describes its pool %s; add cognito-local's %[2]s.json", c.Source, c.Item.UserPoolID))
		}
	}
	if len(strays) == len(r.localClients) {
		return errors.Join(strays...)
	}
	for _, stray := range strays {
		r.warn(stray.Error() + ", or the client is left out")
	}
	return nil
}
