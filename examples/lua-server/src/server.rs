//! Keeps the open documents, and sends each message to its feature.

use crate::completion::completion;
use crate::diagnostics::diagnostics;
use crate::document::Document;
use crate::folds::folds;
use crate::highlights::{highlights, legend};
use crate::outline::outline;
use lsp_server::{Connection, ErrorCode, Message, Response, ResponseError};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit, Notification,
    PublishDiagnostics,
};
use lsp_types::request::{
    Completion, DocumentSymbolRequest, FoldingRangeRequest, Request, SemanticTokensFullRequest,
};
use lsp_types::{
    CompletionOptions, OneOf, PublishDiagnosticsParams, SemanticTokens, SemanticTokensFullOptions,
    SemanticTokensOptions, ServerCapabilities, TextDocumentIdentifier, TextDocumentSyncKind,
    TextDocumentSyncOptions,
};
use serde_json::Value;
use std::collections::HashMap;
use std::error::Error;

pub enum Ending {
    ShutDown,
    Abandoned,
}

pub fn serve(connection: Connection) -> Result<Ending, Box<dyn Error>> {
    connection.initialize(serde_json::to_value(capabilities())?)?;
    let mut server = Server::default();
    for message in &connection.receiver {
        match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => {
                return Ok(Ending::ShutDown);
            }
            Message::Request(lsp_server::Request { id, method, params }) => {
                let response_result = server.answer(&method, params);
                connection.sender.send(Response { id, response_result }.into())?;
            }
            Message::Notification(notice) if notice.method == Exit::METHOD => break,
            Message::Notification(notice) => match server.follow(&notice.method, notice.params) {
                Ok(Some(report)) => {
                    let method = PublishDiagnostics::METHOD.into();
                    connection.sender.send(lsp_server::Notification::new(method, report).into())?;
                }
                Ok(None) => {}
                // A notification takes no response.
                Err(error) => eprintln!("warning: ignored {}: {}", notice.method, error.message),
            },
            Message::Response(_) => {}
        }
    }
    Ok(Ending::Abandoned)
}

fn capabilities() -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..Default::default()
    };
    let full = Some(SemanticTokensFullOptions::Bool(true));
    let highlights = SemanticTokensOptions { legend: legend(), full, ..Default::default() };
    ServerCapabilities {
        text_document_sync: Some(sync.into()),
        completion_provider: Some(CompletionOptions::default()),
        document_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(highlights.into()),
        ..Default::default()
    }
}

#[derive(Default)]
struct Server {
    /// By URI.
    documents: HashMap<String, Document>,
}

impl Server {
    fn answer(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        match method {
            Completion::METHOD => reply::<Completion>(params, |params| {
                let place = params.text_document_position;
                Ok(Some(completion(self.document(&place.text_document)?, place.position).into()))
            }),
            DocumentSymbolRequest::METHOD => reply::<DocumentSymbolRequest>(params, |params| {
                Ok(Some(outline(self.document(&params.text_document)?).into()))
            }),
            FoldingRangeRequest::METHOD => reply::<FoldingRangeRequest>(params, |params| {
                Ok(Some(folds(self.document(&params.text_document)?)))
            }),
            SemanticTokensFullRequest::METHOD => {
                reply::<SemanticTokensFullRequest>(params, |params| {
                    let data = highlights(self.document(&params.text_document)?);
                    Ok(Some(SemanticTokens { result_id: None, data }.into()))
                })
            }
            _ => Err(refusal(ErrorCode::MethodNotFound, format!("unknown method {method}"))),
        }
    }

    /// Opens, changes or closes a document, and gives its new diagnostics.
    fn follow(
        &mut self,
        method: &str,
        params: Value,
    ) -> Result<Option<PublishDiagnosticsParams>, ResponseError> {
        let (uri, version) = match method {
            DidOpenTextDocument::METHOD => {
                let opened = read::<DidOpenTextDocument>(params)?.text_document;
                self.documents.insert(opened.uri.to_string(), Document::new(opened.text));
                (opened.uri, Some(opened.version))
            }
            DidChangeTextDocument::METHOD => {
                let params = read::<DidChangeTextDocument>(params)?;
                let name = TextDocumentIdentifier::new(params.text_document.uri);
                let document = self.document(&name)?;
                for change in params.content_changes {
                    document.change(change);
                }
                (name.uri, Some(params.text_document.version))
            }
            DidCloseTextDocument::METHOD => {
                let uri = read::<DidCloseTextDocument>(params)?.text_document.uri;
                self.documents.remove(uri.as_str());
                (uri, None)
            }
            _ => return Ok(None),
        };
        let diagnostics = self.documents.get(uri.as_str()).map(diagnostics).unwrap_or_default();
        Ok(Some(PublishDiagnosticsParams { uri, diagnostics, version }))
    }

    fn document(&mut self, name: &TextDocumentIdentifier) -> Result<&mut Document, ResponseError> {
        let uri = name.uri.as_str();
        let document = self.documents.get_mut(uri);
        document.ok_or_else(|| refusal(ErrorCode::InvalidParams, format!("{uri} is not open")))
    }
}

fn read<N: Notification>(params: Value) -> Result<N::Params, ResponseError> {
    serde_json::from_value(params).map_err(|error| refusal(ErrorCode::InvalidParams, error))
}

fn reply<R: Request>(
    params: Value,
    handle: impl FnOnce(R::Params) -> Result<R::Result, ResponseError>,
) -> Result<Value, ResponseError> {
    let params =
        serde_json::from_value(params).map_err(|error| refusal(ErrorCode::InvalidParams, error))?;
    serde_json::to_value(handle(params)?).map_err(|error| refusal(ErrorCode::InternalError, error))
}

fn refusal(code: ErrorCode, message: impl ToString) -> ResponseError {
    ResponseError { code: code as i32, message: message.to_string(), data: None }
}
