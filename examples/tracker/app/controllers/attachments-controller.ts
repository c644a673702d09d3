import { findAttachment } from "../db/issues.ts";
import { ApplicationController } from "./application-controller.ts";

export class AttachmentsController extends ApplicationController {
  async show() {
    const { name, bytes } = await findAttachment(this.id());
    this.sendData(bytes, { filename: name });
  }
}
