/** A file from beside a post, to be published at `path`. Plain data, so that it can be cached. */
export interface Media {
  /** The original, relative to the blog's folder. */
  file: string
  /** A path of plugins/urls under /media/, named after the file's content. */
  path: string
  /** Set for a picture that is scaled to this width. Any other file is copied as it is. */
  width?: number
}
