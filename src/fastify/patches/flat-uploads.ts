import type { FastifyRequest } from "fastify";

type Method = (this: object, ...args: unknown[]) => unknown;

/**
 * Lets @fastify/multipart find its parts after the body has been nested. Its `saveRequestFiles` and
 * `formData` look only at the first level of `request.body`.
 */
export function keepFlatUploads(request: FastifyRequest, flat: unknown): void {
  const methods = request as { saveRequestFiles?: Method; formData?: Method };
  const { saveRequestFiles, formData } = methods;
  if (formData) methods.formData = () => formData.call({ body: flat });
  if (!saveRequestFiles) return;
  methods.saveRequestFiles = (...args) => {
    const { body } = request;
    request.body = flat;
    try {
      // It takes the body before its first `await`.
      return saveRequestFiles.apply(request, args);
    } finally {
      request.body = body;
    }
  };
}
