function sizeOf(bytes) {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function Download({ file, className }) {
  return (
    <a className={className} href={file.publicURL} download={file.filename ?? ''}>
      Download {file.filename} {file.size > 0 && `(${sizeOf(file.size)})`}
    </a>
  );
}
