package embedded

import (
	"cmp"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
)

// ErrDamaged is wrapped by the error for a folder that can be salvaged.
var ErrDamaged = errors.New("is damaged")

// examine returns an error unless the store is whole. A server repairs what it finds by
// cutting it off, so it is first tried on a copy.
func (f *Folder) examine(ctx context.Context) error {
	damage := f.checkSeal()
	if damage == nil {
		trial := f.path(trialFolder)
		defer os.RemoveAll(trial)
		if err := errors.Join(os.RemoveAll(trial), os.CopyFS(filepath.Join(trial, storeFolder), os.DirFS(f.path(storeFolder)))); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return f.refusal("cannot be examined, which takes room for a copy: %w", err)
		}
		damage = f.tryStore(ctx, trial)
	}
	if damage != nil && ctx.Err() == nil {
		return f.refusal("%w: %w", ErrDamaged, damage)
	}
	return ctx.Err()
}

// tryStore has a server read every message and object, each of which has a checksum.
func (f *Folder) tryStore(ctx context.Context, dir string) error {
	s, err := start(dir, new(Settings), bus.Log{})
	if err != nil {
		return err
	}
	defer s.stop()
	if err := s.Bus.ReadAll(ctx); err != nil {
		return err
	}
	for _, stream := range bus.LastingStreams() {
		lost, err := s.lostBytes(ctx, stream)
		if err != nil {
			return err
		}
		if lost > 0 && !f.endsInTornRecord(stream, lost) {
			return fmt.Errorf("the stream %s has %d bytes that cannot be read", stream, lost)
		}
	}
	return nil
}

// lostBytes returns how many the server has cut off a stream when it started.
func (s *Server) lostBytes(ctx context.Context, stream string) (int64, error) {
	reply, err := s.Bus.Conn.RequestWithContext(ctx, fmt.Sprintf(server.JSApiStreamInfoT, stream), []byte(`{"deleted_details":true}`))
	if err != nil {
		return 0, err
	}
	var info server.StreamInfo
	if err := json.Unmarshal(reply.Data, &info); err != nil || info.State.Lost == nil {
		return 0, err
	}
	return int64(info.State.Lost.Bytes), nil
}

// endsInTornRecord reports whether the last bytes of a stream's file are less than the record
// that they begin, or only zeros. A full disk or a power failure leaves that, and it was never acknowledged.
func (f *Folder) endsInTornRecord(stream string, bytes int64) bool {
	const lengthBytes, flagBit = 4, 1 << 31
	blocks := os.DirFS(filepath.Join(f.dir, storeFolder, server.DEFAULT_GLOBAL_ACCOUNT, "streams", stream, "msgs"))
	names, _ := fs.Glob(blocks, "*.blk") // the pattern is well-formed
	if len(names) == 0 {
		return false
	}
	data, err := fs.ReadFile(blocks, slices.MaxFunc(names, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }))
	if err != nil || bytes > int64(len(data)) {
		return false
	}
	tail := data[int64(len(data))-bytes:]
	return len(tail) < lengthBytes || slices.Max(tail) == 0 || int64(binary.LittleEndian.Uint32(tail)&^flagBit) > bytes
}

// dropIndexes has the server read all its files when it starts, and cut off what is damaged.
func (f *Folder) dropIndexes() error {
	indexes, _ := fs.Glob(os.DirFS(f.dir), storeFolder+"/*/streams/*/msgs/index.db") // the pattern is well-formed
	for _, index := range indexes {
		if err := os.Remove(f.path(index)); err != nil {
			return f.refusal("cannot be written: %w", err)
		}
	}
	return nil
}

// sizes returns those of the files in the store.
func (f *Folder) sizes() (map[string]int64, error) {
	sizes := map[string]int64{}
	return sizes, fs.WalkDir(os.DirFS(f.dir), storeFolder, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := entry.Info()
		if err == nil {
			sizes[path] = info.Size()
		}
		return err
	})
}

// seal notes the files as they are. If that fails, the next run takes the end for a crash.
func (f *Folder) seal() {
	sizes, err := f.sizes()
	text, _ := json.MarshalIndent(sizes, "", " ") // numbers and strings cannot fail
	if draft := f.path(trialFolder); err == nil && writeSynced(draft, text) == nil {
		_ = os.Rename(draft, f.path(sealFile))
	}
}

// checkSeal finds the files that are gone or cut short since an orderly end. To the server
// they could look like a crash.
func (f *Folder) checkSeal() error {
	text, err := os.ReadFile(f.path(sealFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	var sealed map[string]int64
	if err != nil || json.Unmarshal(text, &sealed) != nil {
		return fmt.Errorf("%s cannot be read", sealFile)
	}
	sizes, _ := f.sizes() // what cannot be seen is missing
	for _, path := range slices.Sorted(maps.Keys(sealed)) {
		if size, ok := sizes[path]; !ok {
			return fmt.Errorf("%s is missing", path)
		} else if size != sealed[path] {
			return fmt.Errorf("%s has %d bytes, and had %d", path, size, sealed[path])
		}
	}
	return nil
}
