// Package txn gives one operation its hold on the directory: the lock, the clock,
// saving, quotas, triggers, and sending a code.
//
// All state is in memory under one lock. An operation is a function of a Tx, and
// runs with the lock held except while it waits for a trigger or does slow
// arithmetic. Replies are encoded after the lock is released, so whatever a
// reply may share with the state (settings, attribute lists) is replaced when
// it changes, never changed in place.
package txn
