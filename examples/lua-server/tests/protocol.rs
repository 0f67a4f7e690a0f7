//! What an editor seldom sends: bad messages, whole texts, and files that are deep or broken.

use lsp_server::{ErrorCode, Message, Notification, Request};
use serde_json::{Value, json};
use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};

const URI: &str = "file:///sample.lua";
const QUERIES: [&str; 4] = ["completion", "documentSymbol", "foldingRange", "semanticTokens/full"];

struct Client {
    server: Child,
    output: BufReader<ChildStdout>,
}

impl Client {
    /// Starts a server, and opens an empty file.
    fn new() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_slr-lua-server"));
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut client = Self { output: BufReader::new(server.stdout.take().unwrap()), server };
        client.request("initialize", json!({ "capabilities": {} })).unwrap();
        client.notify("initialized", json!({}));
        let document = json!({ "uri": URI, "languageId": "lua", "version": 0, "text": "" });
        client.notify("textDocument/didOpen", json!({ "textDocument": document }));
        assert!(client.diagnostics().is_empty());
        client
    }

    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.into(), params));
    }

    /// The result, or the code of the error.
    fn request(&mut self, method: &str, params: Value) -> Result<Value, i32> {
        self.send(Request::new(0.into(), method.into(), params));
        match Message::read(&mut self.output).unwrap() {
            Some(Message::Response(response)) => response.response_result.map_err(|it| it.code),
            other => panic!("expected a response, found {other:?}"),
        }
    }

    fn query(&mut self, name: &str) -> Result<Value, i32> {
        let end = json!({ "line": u32::MAX, "character": 0 });
        let params = json!({ "textDocument": { "uri": URI }, "position": end });
        self.request(&format!("textDocument/{name}"), params)
    }

    fn diagnostics(&mut self) -> Vec<Value> {
        match Message::read(&mut self.output).unwrap() {
            Some(Message::Notification(it)) => it.params["diagnostics"].as_array().unwrap().clone(),
            other => panic!("expected diagnostics, found {other:?}"),
        }
    }

    fn change(&mut self, changes: Value) -> Vec<Value> {
        let params =
            json!({ "textDocument": { "uri": URI, "version": 1 }, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
        self.diagnostics()
    }

    fn finish(mut self) {
        assert_eq!(self.request("shutdown", Value::Null), Ok(Value::Null));
        self.notify("exit", Value::Null);
        assert!(self.server.wait().unwrap().success());
    }
}

fn range(line: u32, from: u32, to: u32) -> Value {
    json!({ "start": { "line": line, "character": from }, "end": { "line": line, "character": to } })
}

#[test]
fn bad_messages_are_refused() {
    let mut client = Client::new();
    let invalid = Err(ErrorCode::InvalidParams as i32);
    assert_eq!(client.query("hover"), Err(ErrorCode::MethodNotFound as i32));
    assert_eq!(client.request("textDocument/completion", json!([1])), invalid);
    client.notify("textDocument/didChange", json!({}));
    client.notify("unknown", Value::Null);
    assert_eq!(client.query("documentSymbol"), Ok(json!([])));

    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    assert!(client.diagnostics().is_empty());
    assert_eq!(client.query("documentSymbol"), invalid);
    client.finish();
}

#[test]
fn an_exit_with_no_shutdown_is_a_failure() {
    let mut client = Client::new();
    client.notify("exit", Value::Null);
    assert_eq!(client.server.wait().unwrap().code(), Some(1));
}

#[test]
fn each_change_applies_to_the_text_after_the_last() {
    let mut client = Client::new();
    let found = client.change(json!([
        { "text": "#!lua\rx = 1\r\ny = '𐐀' .. z" },
        { "range": range(2, 12, 99), "text": "'abc" },
    ]));
    assert_eq!(found.len(), 1);
    assert_eq!(found[0]["range"], range(2, 12, 16));
    assert_eq!(found[0]["message"], "unfinished string");

    // The lexer reads bytes, but an error covers a whole character.
    let found = client.change(json!([{ "text": "x = 1 𐐀" }]));
    assert_eq!(Vec::from_iter(found.iter().map(|it| &it["range"])), [&range(0, 6, 8)]);
    client.finish();
}

#[test]
fn a_deep_file_overflows_no_stack() {
    let (mut client, depth) = (Client::new(), 5_000);
    let text = "function f()\n".repeat(depth) + &"end\n".repeat(depth);
    assert!(client.change(json!([{ "text": text }])).is_empty());
    for name in QUERIES {
        client.query(name).unwrap();
    }
    let symbols = client.query("documentSymbol").unwrap().to_string();
    assert_eq!(symbols.matches("selectionRange").count(), depth);
    client.finish();
}

#[test]
fn a_file_is_served_at_each_key_that_types_it() {
    let text = "local t <const>, u = { f = function(...) end, ['é'] = 0x1 } --[[ a ]] \
        function t.a:b() if #t > 1 then goto c else t.f 's' end ::c:: end";
    let (mut client, mut found) = (Client::new(), Vec::new());
    for key in text.chars() {
        found = client.change(json!([{ "range": range(0, u32::MAX, u32::MAX), "text": key }]));
        for name in QUERIES {
            client.query(name).unwrap();
        }
    }
    assert!(found.is_empty());
    let symbols = client.query("documentSymbol").unwrap();
    let names = symbols.as_array().unwrap().iter().map(|symbol| &symbol["name"]);
    assert_eq!(Vec::from_iter(names), ["t", "u", "f", "t.a:b"]);
    client.finish();
}
