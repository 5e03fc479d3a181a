package bus

import (
	"bytes"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
)

// ErrUnusable is wrapped by the error for data that has arrived and makes no sense, so that
// asking again is no use.
var ErrUnusable = errors.New("unusable")

type unusable struct{ error }

func (e unusable) Unwrap() error      { return e.error }
func (unusable) Is(target error) bool { return target == ErrUnusable }

// Unusable marks an error as ErrUnusable, and keeps its text.
func Unusable(err error) error { return unusable{err} }

// Passing returns the prefix of the keys and objects that a solve needs only during one run.
func Passing(solve string) string { return solve + ".run." }

// WorkKey returns the key of a posting's description.
func WorkKey(solve, work string) string { return Passing(solve) + work }

// BestKey returns the key of the best coloring that seeds start from.
func BestKey(solve, work string) string { return WorkKey(solve, work) + ".best" }

// ProblemKey returns the key of a posting's problem.
func ProblemKey(solve, digest string) string { return Passing(solve) + "problem." + digest }

// ReportPrefix returns that of the objects for reports that fit in no message.
func ReportPrefix(solve string) string { return Passing(solve) + "report." }

// Fit returns data as it is if it fits in a message. Otherwise it makes an object of it,
// whose name begins with the prefix, and returns a pointer.
func (b *Bus) Fit(ctx context.Context, prefix string, data []byte) ([]byte, error) {
	const headers = 4 << 10
	if len(data) <= int(b.Conn.MaxPayload())-headers {
		return data, nil
	}
	if len(data) > wire.MaxBytes {
		return nil, Unusable(wire.ErrOversized)
	}
	name := prefix + wire.NewID()
	_, err := b.Places().Objects.PutBytes(ctx, name, data)
	return wire.Pointer(name), err
}

// Read decodes what Fit has returned for the same prefix.
func Read[T wire.Value](ctx context.Context, b *Bus, prefix string, data []byte) (_ *T, attachments [][]byte, err error) {
	if name := wire.Object(data); name != "" {
		if !strings.HasPrefix(name, prefix) {
			return nil, nil, Unusable(errors.New("it is malformed: it points at an object that is not its own"))
		}
		if data, err = b.object(ctx, name); err != nil {
			return nil, nil, err
		}
	}
	value, attachments, err := wire.Decode[T](data)
	if err != nil {
		return nil, nil, Unusable(err)
	}
	return value, attachments, nil
}

func (b *Bus) object(ctx context.Context, name string) ([]byte, error) {
	var data bytes.Buffer
	err := b.ReadObject(ctx, name, func(object io.Reader) error {
		_, err := io.Copy(&data, io.LimitReader(object, wire.MaxBytes+1))
		return err
	})
	if data.Len() > wire.MaxBytes {
		return nil, Unusable(wire.ErrOversized)
	}
	return data.Bytes(), err
}

// ReadObject has read take an object. One that is missing, cut short or changed is unusable.
func (b *Bus) ReadObject(ctx context.Context, name string, read func(io.Reader) error) error {
	return readObject(ctx, b.Places().Objects, name, read)
}

func readObject(ctx context.Context, store jetstream.ObjectStore, name string, read func(io.Reader) error) error {
	const slowest = 1 << 20 // bytes a second
	info, err := store.GetInfo(ctx, name)
	if err == nil {
		// The store waits for ever for a chunk that has been lost.
		limited, cancel := context.WithTimeout(ctx, attemptTime+time.Duration(min(info.Size/slowest, 1e6))*time.Second)
		defer cancel()
		var object jetstream.ObjectResult
		if object, err = store.Get(limited, name); err == nil {
			defer context.AfterFunc(limited, func() { _ = object.Close() })()
			err = read(object)
			_ = object.Close() // it has only been read
		}
		if err != nil && limited.Err() != nil && ctx.Err() == nil {
			return Unusable(fmt.Errorf("the object %s is incomplete", name))
		}
	}
	if errors.Is(err, jetstream.ErrObjectNotFound) || errors.Is(err, jetstream.ErrDigestMismatch) {
		return Unusable(fmt.Errorf("the object %s: %w", name, err))
	}
	return err
}

// Put sets a key, and frees the object that its last value may have been.
func (b *Bus) Put(ctx context.Context, key string, data []byte) error {
	return b.Insist(ctx, func() error {
		data, err := b.Fit(ctx, key+".", data)
		if err != nil {
			return err
		}
		values := b.Places().Values
		old, missing := values.Get(ctx, key)
		if _, err := values.Put(ctx, key, data); err != nil {
			return err
		}
		if missing == nil {
			b.Free(ctx, key+".", old.Value())
		}
		return nil
	})
}

// Free deletes the object that data may point at. If that fails, Forget will find it.
func (b *Bus) Free(ctx context.Context, prefix string, data []byte) {
	if name := wire.Object(data); strings.HasPrefix(name, prefix) {
		_ = b.Places().Objects.Delete(ctx, name)
	}
}

// Get returns the value of a key, or nil if there is none.
func Get[T wire.Value](ctx context.Context, b *Bus, key string) (value *T, attachments [][]byte, err error) {
	entry, err := b.Places().Values.Get(ctx, key)
	if errors.Is(err, jetstream.ErrKeyNotFound) {
		return nil, nil, nil
	} else if err != nil {
		return nil, nil, err
	}
	return Read[T](ctx, b, key+".", entry.Value())
}

// Keys returns those that are one name longer than a prefix.
func (b *Bus) Keys(ctx context.Context, prefix string) (keys []string, err error) {
	subjects, err := b.Subjects(ctx, "KV_"+bucket, valueSubjects+prefix+"*")
	for subject := range subjects {
		keys = append(keys, strings.TrimPrefix(subject, valueSubjects))
	}
	slices.Sort(keys)
	return keys, err
}

const valueSubjects = "$KV." + bucket + "."

// Subjects returns those of a stream's messages that match a pattern.
func (b *Bus) Subjects(ctx context.Context, name, pattern string) (map[string]uint64, error) {
	stream, err := b.JS.Stream(ctx, name) // asking changes a handle, so none that is shared will do
	if err != nil {
		return nil, err
	}
	info, err := stream.Info(ctx, jetstream.WithSubjectFilter(pattern))
	if err != nil {
		return nil, err
	}
	return info.State.Subjects, nil
}

// Forget deletes the key that a prefix names without its dot, and the keys and objects that
// begin with it. Unlike deleting each key, that leaves no markers behind.
func (b *Bus) Forget(ctx context.Context, prefix string) error {
	stream, err := b.JS.Stream(ctx, "KV_"+bucket)
	if err != nil {
		return err
	}
	for _, pattern := range []string{strings.TrimSuffix(prefix, "."), prefix + ">"} {
		if err := stream.Purge(ctx, jetstream.WithPurgeSubject(valueSubjects+pattern)); err != nil {
			return err
		}
	}
	return b.ForgetObjects(ctx, func(name string) bool { return strings.HasPrefix(name, prefix) })
}

// objectHeads, and then its name in Base64, is the subject that describes an object.
const objectHeads = "$O." + bucket + ".M."

// objectNames includes those that have been deleted, and not yet forgotten.
func (b *Bus) objectNames(ctx context.Context) (names []string, err error) {
	subjects, err := b.Subjects(ctx, "OBJ_"+bucket, objectHeads+">")
	for subject := range subjects {
		name, _ := base64.URLEncoding.DecodeString(strings.TrimPrefix(subject, objectHeads))
		names = append(names, string(name))
	}
	return names, err
}

// ForgetObjects deletes those whose names are chosen.
func (b *Bus) ForgetObjects(ctx context.Context, chosen func(name string) bool) error {
	stream, err := b.JS.Stream(ctx, "OBJ_"+bucket)
	if err != nil {
		return err
	}
	names, err := b.objectNames(ctx)
	for _, name := range names {
		if !chosen(name) {
			continue
		}
		if err := b.Places().Objects.Delete(ctx, name); err != nil && !errors.Is(err, jetstream.ErrObjectNotFound) {
			return err
		}
		if err := stream.Purge(ctx, jetstream.WithPurgeSubject(objectHeads+base64.URLEncoding.EncodeToString([]byte(name)))); err != nil {
			return err
		}
	}
	return err
}

// Each calls visit with every message of a stream that matches a pattern, in order.
func (b *Bus) Each(ctx context.Context, stream jetstream.Stream, pattern string, visit func(data []byte) error) error {
	for next := uint64(1); ; {
		var message *jetstream.RawStreamMsg
		err := b.Insist(ctx, func() (err error) {
			if message, err = stream.GetMsg(ctx, next, jetstream.WithGetMsgSubject(pattern)); errors.Is(err, jetstream.ErrMsgNotFound) {
				return nil
			}
			return err
		})
		if err != nil || message == nil {
			return err
		}
		if err := visit(message.Data); err != nil {
			return err
		}
		next = message.Sequence + 1
	}
}
