// Written by action-view check, format 1. Run that again rather than edit this file.
type RouteParam = string | number | bigint | object;
type RouteOptions = { format?: string | undefined; anchor?: unknown; query?: unknown; [name: string]: any };
import type {} from "fastify-action-view";

declare module "fastify-action-view" {
  interface RouteHelpers {
    /** `/posts` */
    postsPath(options?: RouteOptions): string;
    /** `/posts` */
    postsUrl(options?: RouteOptions): string;
    /** `/posts/new` */
    newPostPath(options?: RouteOptions): string;
    /** `/posts/new` */
    newPostUrl(options?: RouteOptions): string;
    /** `/posts/:id/edit` */
    editPostPath(id_: RouteParam, options?: RouteOptions): string;
    /** `/posts/:id/edit` */
    editPostUrl(id_: RouteParam, options?: RouteOptions): string;
    /** `/posts/:id` */
    postPath(id_: RouteParam, options?: RouteOptions): string;
    /** `/posts/:id` */
    postUrl(id_: RouteParam, options?: RouteOptions): string;
    /** `/` */
    rootPath(options?: RouteOptions): string;
    /** `/` */
    rootUrl(options?: RouteOptions): string;
    /** `/archive` */
    archivePath(options?: RouteOptions): string;
    /** `/archive` */
    archiveUrl(options?: RouteOptions): string;
    /** `/sitemap.xml` */
    sitemapPath(options?: RouteOptions): string;
    /** `/sitemap.xml` */
    sitemapUrl(options?: RouteOptions): string;
    /** `/about` */
    aboutPath(options?: RouteOptions): string;
    /** `/about` */
    aboutUrl(options?: RouteOptions): string;
  }
}
