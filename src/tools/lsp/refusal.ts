import { LSPErrorCodes, ResponseError } from "vscode-languageserver";

/** An error that the editor shows to the user. Any other failure of a request is only logged. */
export function refusal(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}
