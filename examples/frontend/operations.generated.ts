/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
export type ProgrammeQueryVariables = Exact<{
  track?: string | null | undefined;
}>;


export type ProgrammeQuery = { allConferenceSession: { totalCount: number, nodes: Array<{ title: string, start: string | null, minutes: number | null, presenters: Array<
        | { title: string }
        | { title: string }
        | { title: string }
        | { title: string }
        | { title: string }
        | { title: string }
        | { title: string }
        | { title: string }
        | { title: string }
        | { title: string }
        | { title: string }
        | { title: string }
      > }> } };

export type OutlineQueryVariables = Exact<{
  path: string;
}>;


export type OutlineQuery = { content:
    | { _body: { blocks: Array<
          | { __typename: 'AccordionBlock', text: string }
          | { __typename: 'BannerBlock', text: string }
          | { __typename: 'ButtonBlock', text: string }
          | { __typename: 'CarouselBlock', text: string }
          | { __typename: 'ColumnsBlock', text: string }
          | { __typename: 'DescriptionBlock', text: string }
          | { __typename: 'DraftBlock', text: string }
          | { __typename: 'EmptyBlock', text: string }
          | { __typename: 'EventDetailsBlock', text: string }
          | { __typename: 'GridBlock', text: string }
          | { __typename: 'HeadingBlock', text: string }
          | { __typename: 'HighlightBlock', text: string }
          | { __typename: 'HtmlBlock', text: string }
          | { __typename: 'ImageBlock', alt: string | null, text: string, image: { width: number | null } | null }
          | { __typename: 'IntroductionBlock', text: string }
          | { __typename: 'LeadImageBlock', text: string }
          | { __typename: 'ListingBlock', text: string, results: { totalCount: number } }
          | { __typename: 'MapsBlock', text: string }
          | { __typename: 'PlateBlock', text: string }
          | { __typename: 'RichTextBlock', text: string }
          | { __typename: 'SearchBlock', text: string }
          | { __typename: 'SeparatorBlock', text: string }
          | { __typename: 'SlateBlock', text: string }
          | { __typename: 'SliderBlock', text: string }
          | { __typename: 'TableBlock', text: string }
          | { __typename: 'TabsBlock', text: string }
          | { __typename: 'TeaserBlock', title: string | null, text: string, target:
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
             | null }
          | { __typename: 'TitleBlock', text: string }
          | { __typename: 'TocBlock', text: string }
          | { __typename: 'UnknownBlock', text: string }
          | { __typename: 'VideoBlock', text: string }
        > } }
    | { _body: { blocks: Array<
          | { __typename: 'AccordionBlock', text: string }
          | { __typename: 'BannerBlock', text: string }
          | { __typename: 'ButtonBlock', text: string }
          | { __typename: 'CarouselBlock', text: string }
          | { __typename: 'ColumnsBlock', text: string }
          | { __typename: 'DescriptionBlock', text: string }
          | { __typename: 'DraftBlock', text: string }
          | { __typename: 'EmptyBlock', text: string }
          | { __typename: 'EventDetailsBlock', text: string }
          | { __typename: 'GridBlock', text: string }
          | { __typename: 'HeadingBlock', text: string }
          | { __typename: 'HighlightBlock', text: string }
          | { __typename: 'HtmlBlock', text: string }
          | { __typename: 'ImageBlock', alt: string | null, text: string, image: { width: number | null } | null }
          | { __typename: 'IntroductionBlock', text: string }
          | { __typename: 'LeadImageBlock', text: string }
          | { __typename: 'ListingBlock', text: string, results: { totalCount: number } }
          | { __typename: 'MapsBlock', text: string }
          | { __typename: 'PlateBlock', text: string }
          | { __typename: 'RichTextBlock', text: string }
          | { __typename: 'SearchBlock', text: string }
          | { __typename: 'SeparatorBlock', text: string }
          | { __typename: 'SlateBlock', text: string }
          | { __typename: 'SliderBlock', text: string }
          | { __typename: 'TableBlock', text: string }
          | { __typename: 'TabsBlock', text: string }
          | { __typename: 'TeaserBlock', title: string | null, text: string, target:
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
             | null }
          | { __typename: 'TitleBlock', text: string }
          | { __typename: 'TocBlock', text: string }
          | { __typename: 'UnknownBlock', text: string }
          | { __typename: 'VideoBlock', text: string }
        > } }
    | { _body: { blocks: Array<
          | { __typename: 'AccordionBlock', text: string }
          | { __typename: 'BannerBlock', text: string }
          | { __typename: 'ButtonBlock', text: string }
          | { __typename: 'CarouselBlock', text: string }
          | { __typename: 'ColumnsBlock', text: string }
          | { __typename: 'DescriptionBlock', text: string }
          | { __typename: 'DraftBlock', text: string }
          | { __typename: 'EmptyBlock', text: string }
          | { __typename: 'EventDetailsBlock', text: string }
          | { __typename: 'GridBlock', text: string }
          | { __typename: 'HeadingBlock', text: string }
          | { __typename: 'HighlightBlock', text: string }
          | { __typename: 'HtmlBlock', text: string }
          | { __typename: 'ImageBlock', alt: string | null, text: string, image: { width: number | null } | null }
          | { __typename: 'IntroductionBlock', text: string }
          | { __typename: 'LeadImageBlock', text: string }
          | { __typename: 'ListingBlock', text: string, results: { totalCount: number } }
          | { __typename: 'MapsBlock', text: string }
          | { __typename: 'PlateBlock', text: string }
          | { __typename: 'RichTextBlock', text: string }
          | { __typename: 'SearchBlock', text: string }
          | { __typename: 'SeparatorBlock', text: string }
          | { __typename: 'SlateBlock', text: string }
          | { __typename: 'SliderBlock', text: string }
          | { __typename: 'TableBlock', text: string }
          | { __typename: 'TabsBlock', text: string }
          | { __typename: 'TeaserBlock', title: string | null, text: string, target:
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
             | null }
          | { __typename: 'TitleBlock', text: string }
          | { __typename: 'TocBlock', text: string }
          | { __typename: 'UnknownBlock', text: string }
          | { __typename: 'VideoBlock', text: string }
        > } }
    | { _body: { blocks: Array<
          | { __typename: 'AccordionBlock', text: string }
          | { __typename: 'BannerBlock', text: string }
          | { __typename: 'ButtonBlock', text: string }
          | { __typename: 'CarouselBlock', text: string }
          | { __typename: 'ColumnsBlock', text: string }
          | { __typename: 'DescriptionBlock', text: string }
          | { __typename: 'DraftBlock', text: string }
          | { __typename: 'EmptyBlock', text: string }
          | { __typename: 'EventDetailsBlock', text: string }
          | { __typename: 'GridBlock', text: string }
          | { __typename: 'HeadingBlock', text: string }
          | { __typename: 'HighlightBlock', text: string }
          | { __typename: 'HtmlBlock', text: string }
          | { __typename: 'ImageBlock', alt: string | null, text: string, image: { width: number | null } | null }
          | { __typename: 'IntroductionBlock', text: string }
          | { __typename: 'LeadImageBlock', text: string }
          | { __typename: 'ListingBlock', text: string, results: { totalCount: number } }
          | { __typename: 'MapsBlock', text: string }
          | { __typename: 'PlateBlock', text: string }
          | { __typename: 'RichTextBlock', text: string }
          | { __typename: 'SearchBlock', text: string }
          | { __typename: 'SeparatorBlock', text: string }
          | { __typename: 'SlateBlock', text: string }
          | { __typename: 'SliderBlock', text: string }
          | { __typename: 'TableBlock', text: string }
          | { __typename: 'TabsBlock', text: string }
          | { __typename: 'TeaserBlock', title: string | null, text: string, target:
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
             | null }
          | { __typename: 'TitleBlock', text: string }
          | { __typename: 'TocBlock', text: string }
          | { __typename: 'UnknownBlock', text: string }
          | { __typename: 'VideoBlock', text: string }
        > } }
    | { _body: { blocks: Array<
          | { __typename: 'AccordionBlock', text: string }
          | { __typename: 'BannerBlock', text: string }
          | { __typename: 'ButtonBlock', text: string }
          | { __typename: 'CarouselBlock', text: string }
          | { __typename: 'ColumnsBlock', text: string }
          | { __typename: 'DescriptionBlock', text: string }
          | { __typename: 'DraftBlock', text: string }
          | { __typename: 'EmptyBlock', text: string }
          | { __typename: 'EventDetailsBlock', text: string }
          | { __typename: 'GridBlock', text: string }
          | { __typename: 'HeadingBlock', text: string }
          | { __typename: 'HighlightBlock', text: string }
          | { __typename: 'HtmlBlock', text: string }
          | { __typename: 'ImageBlock', alt: string | null, text: string, image: { width: number | null } | null }
          | { __typename: 'IntroductionBlock', text: string }
          | { __typename: 'LeadImageBlock', text: string }
          | { __typename: 'ListingBlock', text: string, results: { totalCount: number } }
          | { __typename: 'MapsBlock', text: string }
          | { __typename: 'PlateBlock', text: string }
          | { __typename: 'RichTextBlock', text: string }
          | { __typename: 'SearchBlock', text: string }
          | { __typename: 'SeparatorBlock', text: string }
          | { __typename: 'SlateBlock', text: string }
          | { __typename: 'SliderBlock', text: string }
          | { __typename: 'TableBlock', text: string }
          | { __typename: 'TabsBlock', text: string }
          | { __typename: 'TeaserBlock', title: string | null, text: string, target:
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
             | null }
          | { __typename: 'TitleBlock', text: string }
          | { __typename: 'TocBlock', text: string }
          | { __typename: 'UnknownBlock', text: string }
          | { __typename: 'VideoBlock', text: string }
        > } }
    | { _body: { blocks: Array<
          | { __typename: 'AccordionBlock', text: string }
          | { __typename: 'BannerBlock', text: string }
          | { __typename: 'ButtonBlock', text: string }
          | { __typename: 'CarouselBlock', text: string }
          | { __typename: 'ColumnsBlock', text: string }
          | { __typename: 'DescriptionBlock', text: string }
          | { __typename: 'DraftBlock', text: string }
          | { __typename: 'EmptyBlock', text: string }
          | { __typename: 'EventDetailsBlock', text: string }
          | { __typename: 'GridBlock', text: string }
          | { __typename: 'HeadingBlock', text: string }
          | { __typename: 'HighlightBlock', text: string }
          | { __typename: 'HtmlBlock', text: string }
          | { __typename: 'ImageBlock', alt: string | null, text: string, image: { width: number | null } | null }
          | { __typename: 'IntroductionBlock', text: string }
          | { __typename: 'LeadImageBlock', text: string }
          | { __typename: 'ListingBlock', text: string, results: { totalCount: number } }
          | { __typename: 'MapsBlock', text: string }
          | { __typename: 'PlateBlock', text: string }
          | { __typename: 'RichTextBlock', text: string }
          | { __typename: 'SearchBlock', text: string }
          | { __typename: 'SeparatorBlock', text: string }
          | { __typename: 'SlateBlock', text: string }
          | { __typename: 'SliderBlock', text: string }
          | { __typename: 'TableBlock', text: string }
          | { __typename: 'TabsBlock', text: string }
          | { __typename: 'TeaserBlock', title: string | null, text: string, target:
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
             | null }
          | { __typename: 'TitleBlock', text: string }
          | { __typename: 'TocBlock', text: string }
          | { __typename: 'UnknownBlock', text: string }
          | { __typename: 'VideoBlock', text: string }
        > } }
    | { _body: { blocks: Array<
          | { __typename: 'AccordionBlock', text: string }
          | { __typename: 'BannerBlock', text: string }
          | { __typename: 'ButtonBlock', text: string }
          | { __typename: 'CarouselBlock', text: string }
          | { __typename: 'ColumnsBlock', text: string }
          | { __typename: 'DescriptionBlock', text: string }
          | { __typename: 'DraftBlock', text: string }
          | { __typename: 'EmptyBlock', text: string }
          | { __typename: 'EventDetailsBlock', text: string }
          | { __typename: 'GridBlock', text: string }
          | { __typename: 'HeadingBlock', text: string }
          | { __typename: 'HighlightBlock', text: string }
          | { __typename: 'HtmlBlock', text: string }
          | { __typename: 'ImageBlock', alt: string | null, text: string, image: { width: number | null } | null }
          | { __typename: 'IntroductionBlock', text: string }
          | { __typename: 'LeadImageBlock', text: string }
          | { __typename: 'ListingBlock', text: string, results: { totalCount: number } }
          | { __typename: 'MapsBlock', text: string }
          | { __typename: 'PlateBlock', text: string }
          | { __typename: 'RichTextBlock', text: string }
          | { __typename: 'SearchBlock', text: string }
          | { __typename: 'SeparatorBlock', text: string }
          | { __typename: 'SlateBlock', text: string }
          | { __typename: 'SliderBlock', text: string }
          | { __typename: 'TableBlock', text: string }
          | { __typename: 'TabsBlock', text: string }
          | { __typename: 'TeaserBlock', title: string | null, text: string, target:
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
             | null }
          | { __typename: 'TitleBlock', text: string }
          | { __typename: 'TocBlock', text: string }
          | { __typename: 'UnknownBlock', text: string }
          | { __typename: 'VideoBlock', text: string }
        > } }
    | { _body: { blocks: Array<
          | { __typename: 'AccordionBlock', text: string }
          | { __typename: 'BannerBlock', text: string }
          | { __typename: 'ButtonBlock', text: string }
          | { __typename: 'CarouselBlock', text: string }
          | { __typename: 'ColumnsBlock', text: string }
          | { __typename: 'DescriptionBlock', text: string }
          | { __typename: 'DraftBlock', text: string }
          | { __typename: 'EmptyBlock', text: string }
          | { __typename: 'EventDetailsBlock', text: string }
          | { __typename: 'GridBlock', text: string }
          | { __typename: 'HeadingBlock', text: string }
          | { __typename: 'HighlightBlock', text: string }
          | { __typename: 'HtmlBlock', text: string }
          | { __typename: 'ImageBlock', alt: string | null, text: string, image: { width: number | null } | null }
          | { __typename: 'IntroductionBlock', text: string }
          | { __typename: 'LeadImageBlock', text: string }
          | { __typename: 'ListingBlock', text: string, results: { totalCount: number } }
          | { __typename: 'MapsBlock', text: string }
          | { __typename: 'PlateBlock', text: string }
          | { __typename: 'RichTextBlock', text: string }
          | { __typename: 'SearchBlock', text: string }
          | { __typename: 'SeparatorBlock', text: string }
          | { __typename: 'SlateBlock', text: string }
          | { __typename: 'SliderBlock', text: string }
          | { __typename: 'TableBlock', text: string }
          | { __typename: 'TabsBlock', text: string }
          | { __typename: 'TeaserBlock', title: string | null, text: string, target:
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
             | null }
          | { __typename: 'TitleBlock', text: string }
          | { __typename: 'TocBlock', text: string }
          | { __typename: 'UnknownBlock', text: string }
          | { __typename: 'VideoBlock', text: string }
        > } }
    | { _body: { blocks: Array<
          | { __typename: 'AccordionBlock', text: string }
          | { __typename: 'BannerBlock', text: string }
          | { __typename: 'ButtonBlock', text: string }
          | { __typename: 'CarouselBlock', text: string }
          | { __typename: 'ColumnsBlock', text: string }
          | { __typename: 'DescriptionBlock', text: string }
          | { __typename: 'DraftBlock', text: string }
          | { __typename: 'EmptyBlock', text: string }
          | { __typename: 'EventDetailsBlock', text: string }
          | { __typename: 'GridBlock', text: string }
          | { __typename: 'HeadingBlock', text: string }
          | { __typename: 'HighlightBlock', text: string }
          | { __typename: 'HtmlBlock', text: string }
          | { __typename: 'ImageBlock', alt: string | null, text: string, image: { width: number | null } | null }
          | { __typename: 'IntroductionBlock', text: string }
          | { __typename: 'LeadImageBlock', text: string }
          | { __typename: 'ListingBlock', text: string, results: { totalCount: number } }
          | { __typename: 'MapsBlock', text: string }
          | { __typename: 'PlateBlock', text: string }
          | { __typename: 'RichTextBlock', text: string }
          | { __typename: 'SearchBlock', text: string }
          | { __typename: 'SeparatorBlock', text: string }
          | { __typename: 'SlateBlock', text: string }
          | { __typename: 'SliderBlock', text: string }
          | { __typename: 'TableBlock', text: string }
          | { __typename: 'TabsBlock', text: string }
          | { __typename: 'TeaserBlock', title: string | null, text: string, target:
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
             | null }
          | { __typename: 'TitleBlock', text: string }
          | { __typename: 'TocBlock', text: string }
          | { __typename: 'UnknownBlock', text: string }
          | { __typename: 'VideoBlock', text: string }
        > } }
    | { _body: { blocks: Array<
          | { __typename: 'AccordionBlock', text: string }
          | { __typename: 'BannerBlock', text: string }
          | { __typename: 'ButtonBlock', text: string }
          | { __typename: 'CarouselBlock', text: string }
          | { __typename: 'ColumnsBlock', text: string }
          | { __typename: 'DescriptionBlock', text: string }
          | { __typename: 'DraftBlock', text: string }
          | { __typename: 'EmptyBlock', text: string }
          | { __typename: 'EventDetailsBlock', text: string }
          | { __typename: 'GridBlock', text: string }
          | { __typename: 'HeadingBlock', text: string }
          | { __typename: 'HighlightBlock', text: string }
          | { __typename: 'HtmlBlock', text: string }
          | { __typename: 'ImageBlock', alt: string | null, text: string, image: { width: number | null } | null }
          | { __typename: 'IntroductionBlock', text: string }
          | { __typename: 'LeadImageBlock', text: string }
          | { __typename: 'ListingBlock', text: string, results: { totalCount: number } }
          | { __typename: 'MapsBlock', text: string }
          | { __typename: 'PlateBlock', text: string }
          | { __typename: 'RichTextBlock', text: string }
          | { __typename: 'SearchBlock', text: string }
          | { __typename: 'SeparatorBlock', text: string }
          | { __typename: 'SlateBlock', text: string }
          | { __typename: 'SliderBlock', text: string }
          | { __typename: 'TableBlock', text: string }
          | { __typename: 'TabsBlock', text: string }
          | { __typename: 'TeaserBlock', title: string | null, text: string, target:
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
             | null }
          | { __typename: 'TitleBlock', text: string }
          | { __typename: 'TocBlock', text: string }
          | { __typename: 'UnknownBlock', text: string }
          | { __typename: 'VideoBlock', text: string }
        > } }
    | { _body: { blocks: Array<
          | { __typename: 'AccordionBlock', text: string }
          | { __typename: 'BannerBlock', text: string }
          | { __typename: 'ButtonBlock', text: string }
          | { __typename: 'CarouselBlock', text: string }
          | { __typename: 'ColumnsBlock', text: string }
          | { __typename: 'DescriptionBlock', text: string }
          | { __typename: 'DraftBlock', text: string }
          | { __typename: 'EmptyBlock', text: string }
          | { __typename: 'EventDetailsBlock', text: string }
          | { __typename: 'GridBlock', text: string }
          | { __typename: 'HeadingBlock', text: string }
          | { __typename: 'HighlightBlock', text: string }
          | { __typename: 'HtmlBlock', text: string }
          | { __typename: 'ImageBlock', alt: string | null, text: string, image: { width: number | null } | null }
          | { __typename: 'IntroductionBlock', text: string }
          | { __typename: 'LeadImageBlock', text: string }
          | { __typename: 'ListingBlock', text: string, results: { totalCount: number } }
          | { __typename: 'MapsBlock', text: string }
          | { __typename: 'PlateBlock', text: string }
          | { __typename: 'RichTextBlock', text: string }
          | { __typename: 'SearchBlock', text: string }
          | { __typename: 'SeparatorBlock', text: string }
          | { __typename: 'SlateBlock', text: string }
          | { __typename: 'SliderBlock', text: string }
          | { __typename: 'TableBlock', text: string }
          | { __typename: 'TabsBlock', text: string }
          | { __typename: 'TeaserBlock', title: string | null, text: string, target:
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
             | null }
          | { __typename: 'TitleBlock', text: string }
          | { __typename: 'TocBlock', text: string }
          | { __typename: 'UnknownBlock', text: string }
          | { __typename: 'VideoBlock', text: string }
        > } }
    | { _body: { blocks: Array<
          | { __typename: 'AccordionBlock', text: string }
          | { __typename: 'BannerBlock', text: string }
          | { __typename: 'ButtonBlock', text: string }
          | { __typename: 'CarouselBlock', text: string }
          | { __typename: 'ColumnsBlock', text: string }
          | { __typename: 'DescriptionBlock', text: string }
          | { __typename: 'DraftBlock', text: string }
          | { __typename: 'EmptyBlock', text: string }
          | { __typename: 'EventDetailsBlock', text: string }
          | { __typename: 'GridBlock', text: string }
          | { __typename: 'HeadingBlock', text: string }
          | { __typename: 'HighlightBlock', text: string }
          | { __typename: 'HtmlBlock', text: string }
          | { __typename: 'ImageBlock', alt: string | null, text: string, image: { width: number | null } | null }
          | { __typename: 'IntroductionBlock', text: string }
          | { __typename: 'LeadImageBlock', text: string }
          | { __typename: 'ListingBlock', text: string, results: { totalCount: number } }
          | { __typename: 'MapsBlock', text: string }
          | { __typename: 'PlateBlock', text: string }
          | { __typename: 'RichTextBlock', text: string }
          | { __typename: 'SearchBlock', text: string }
          | { __typename: 'SeparatorBlock', text: string }
          | { __typename: 'SlateBlock', text: string }
          | { __typename: 'SliderBlock', text: string }
          | { __typename: 'TableBlock', text: string }
          | { __typename: 'TabsBlock', text: string }
          | { __typename: 'TeaserBlock', title: string | null, text: string, target:
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
              | { path: string }
             | null }
          | { __typename: 'TitleBlock', text: string }
          | { __typename: 'TocBlock', text: string }
          | { __typename: 'UnknownBlock', text: string }
          | { __typename: 'VideoBlock', text: string }
        > } }
   | null };

export class TypedDocumentString<TResult, TVariables>
  extends String
  implements DocumentTypeDecoration<TResult, TVariables>
{
  __apiType?: NonNullable<DocumentTypeDecoration<TResult, TVariables>['__apiType']>;
  private value: string;
  public __meta__?: Record<string, any> | undefined;

  constructor(value: string, __meta__?: Record<string, any> | undefined) {
    super(value);
    this.value = value;
    this.__meta__ = __meta__;
  }

  override toString(): string & DocumentTypeDecoration<TResult, TVariables> {
    return this.value;
  }
}

export const ProgrammeDocument = new TypedDocumentString(`
    query Programme($track: String) {
  allConferenceSession(where: {track: {eq: $track}}, orderBy: [{start: ASC}]) {
    totalCount
    nodes {
      title
      start
      minutes
      presenters {
        title
      }
    }
  }
}
    `) as unknown as TypedDocumentString<ProgrammeQuery, ProgrammeQueryVariables>;
export const OutlineDocument = new TypedDocumentString(`
    query Outline($path: String!) {
  content(path: $path) {
    _body {
      blocks {
        __typename
        text
        ... on TeaserBlock {
          title
          target {
            path
          }
        }
        ... on ImageBlock {
          alt
          image {
            width
          }
        }
        ... on ListingBlock {
          results {
            totalCount
          }
        }
      }
    }
  }
}
    `) as unknown as TypedDocumentString<OutlineQuery, OutlineQueryVariables>;