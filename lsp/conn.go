package lsp

import (
	"context"
	"io"
	"reflect"
	"slices"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// frameStream is jsonrpc2's header stream, which can also read a message without decoding it.
type frameStream interface {
	jsonrpc2.Stream
	ReadFrame(ctx context.Context) ([]byte, int64, error)
}

// A conn carries messages to and from the client. It stands in for jsonrpc2.Conn, which hangs
// up on malformed JSON and drops the replies that are under way when the input ends.
type conn struct {
	stream frameStream

	mu      sync.Mutex
	lastID  int64
	waiting map[jsonrpc2.ID]chan *jsonrpc2.Response
}

func newConn(transport io.ReadWriteCloser) *conn {
	return &conn{
		stream:  jsonrpc2.NewHeaderStream(transport).(frameStream),
		waiting: map[jsonrpc2.ID]chan *jsonrpc2.Response{},
	}
}

// next returns the client's next request or notification.
func (c *conn) next(ctx context.Context) (jsonrpc2.RequestMessage, error) {
	for {
		frame, _, err := c.stream.ReadFrame(ctx)
		if err != nil {
			return nil, err
		}
		message, err := jsonrpc2.DecodeMessage(slices.Clone(frame)) // the stream reuses the frame
		if err != nil {
			c.reply(jsonrpc2.ID{}, nil, err)
			continue
		}
		switch message := message.(type) {
		case jsonrpc2.RequestMessage:
			return message, nil
		case *jsonrpc2.Response:
			if response := c.forget(message.ID()); response != nil {
				response <- message
			}
		}
	}
}

// send drops a write error: a client that cannot be written to has gone, which reading finds out.
func (c *conn) send(message jsonrpc2.Message) {
	_, _ = c.stream.Write(context.Background(), message)
}

func (c *conn) reply(id jsonrpc2.ID, result any, err error) {
	var encoded []byte
	if err == nil && !isNilPointer(result) {
		encoded, err = protocol.Marshal(result)
	}
	c.send(jsonrpc2.NewResponse(id, encoded, err))
}

func (c *conn) notify(method string, params any) {
	c.send(jsonrpc2.NewNotification(method, encode(params)))
}

// call sends a request and waits for its result. The loop that reads messages must never call it.
func (c *conn) call(ctx context.Context, method string, params any) (jsonrpc2.RawMessage, error) {
	response := make(chan *jsonrpc2.Response, 1)
	c.mu.Lock()
	c.lastID++
	id := jsonrpc2.NewNumberID(c.lastID)
	c.waiting[id] = response
	c.mu.Unlock()

	c.send(jsonrpc2.NewCall(id, method, encode(params)))
	select {
	case r := <-response:
		return r.Result(), r.Err()
	case <-ctx.Done():
		c.forget(id)
		return nil, ctx.Err()
	}
}

func (c *conn) forget(id jsonrpc2.ID) chan *jsonrpc2.Response {
	c.mu.Lock()
	defer c.mu.Unlock()
	response := c.waiting[id]
	delete(c.waiting, id)
	return response
}

// encode is for the server's own values, which have a JSON form unless it has a bug.
func encode(value any) []byte {
	if value == nil {
		return nil
	}
	encoded, err := protocol.Marshal(value)
	if err != nil {
		panic(err)
	}
	return encoded
}

// isNilPointer finds the results that mean null; protocol's encoders do not expect them.
func isNilPointer(value any) bool {
	v := reflect.ValueOf(value)
	return v.Kind() == reflect.Pointer && v.IsNil()
}
