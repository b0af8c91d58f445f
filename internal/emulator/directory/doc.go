// Package directory holds pools, clients, groups and users as data, and the
// rules that need nothing else: names, aliases, the schema, the password policy
// and the indexes. It has no lock, clock, file or trigger.
package directory
