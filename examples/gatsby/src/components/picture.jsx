export function Picture({ src, srcset, sources = [], width, height, sizes, alt = '', eager }) {
  return (
    <picture>
      {sources.map((source) => (
        <source key={source.type} type={source.type} srcSet={source.srcset} sizes={sizes} />
      ))}
      <img
        src={src}
        srcSet={srcset}
        sizes={srcset && sizes}
        width={width > 0 ? width : undefined}
        height={height > 0 ? height : undefined}
        alt={alt}
        loading={eager ? 'eager' : 'lazy'}
      />
    </picture>
  );
}
