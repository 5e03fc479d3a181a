package bus

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
)

// LastingStreams returns those that outlast a run. The last holds the objects.
func LastingStreams() []string { return []string{JournalStream, "KV_" + bucket, "OBJ_" + bucket} }

// ReadAll returns an error unless all that outlasts a run is there, and as it was written.
func (b *Bus) ReadAll(ctx context.Context) error {
	for _, name := range LastingStreams()[:2] {
		stream, err := b.JS.Stream(ctx, name)
		if err != nil {
			return fmt.Errorf("the stream %s cannot be opened", name)
		}
		unread := stream.CachedInfo().State.Msgs
		if err := b.Each(ctx, stream, ">", func(data []byte) error {
			unread--
			_, _, err := wire.Unframe(data)
			return err
		}); err != nil || unread != 0 {
			return fmt.Errorf("the stream %s has a message that is not as it was written", name)
		}
	}
	store, err := b.JS.ObjectStore(ctx, bucket)
	if err != nil {
		return errors.New("the object store cannot be opened")
	}
	names, err := b.objectNames(ctx)
	for _, name := range names {
		if err := readObject(ctx, store, name, func(object io.Reader) error {
			_, err := io.Copy(io.Discard, object)
			return err
		}); err != nil && !errors.Is(err, jetstream.ErrObjectNotFound) { // it has been deleted
			return err
		}
	}
	return err
}
