# `npm run codegen` first prints the demo site's schema, then runs this.
generates:
  server/graphql/resolvers.generated.ts:
    schema: schema/graphql/core/*.graphql
    plugins: [typescript, typescript-resolvers]
    config:
      useTypeImports: true
      enumsAsTypes: true
      addInterfaceFieldResolverTypes: true
      contextType: ./context.ts#Context
      strictScalars: true
      scalars:
        {
          DateTime: string,
          Date: string,
          Time: string,
          Decimal: string,
          JSON: unknown,
          Upload: string,
        }
      mappers:
        Content: ../store/records.ts#Item
        ContentConnection: ./connection.ts#Connection
        Facets: ./sources.ts#Counted
        NavigationItem: ../site/tree.ts#MenuEntry
        RichText: ../../schema/fields/rich-text.ts#RichTextSource
        FileValue: ../../schema/fields/file.ts#FileSource
        ImageValue: ../../schema/fields/file.ts#FileSource
        Block: ./sources.ts#BlockSource
        _Body: ../../schema/page/page.ts#Page
        Editing: ../store/records.ts#Item
        ContentVersion: ./sources.ts#VersionSource
        ContentChange: ../site/feed/changes.ts#SeenChange
        UserAccount: ../site/people/users.ts#Profile
        UserGroup: ../store/records.ts#Group
        ContentModel: ../../schema/graphql/plan.ts#Plan
        _SiteSettings: ../../schema/settings/settings.ts#Settings
        _Seo: ../site/seo.ts#ItemSeo
        _Redirect: ../site/content/list-redirects.ts#ListedRedirect
        _RedirectConnection: ./sources.ts#RedirectPage
        _Schedule: ../site/events/schedule.ts#Schedule
        _Occurrence: ./sources.ts#Occurrence
        _OccurrenceConnection: ../site/events/calendar.ts#CalendarPage
        _Findings: ./sources.ts#FindingsPage
        _Hit: ./sources.ts#Hit
        ModelType: ../../schema/graphql/plan.ts#PlannedType
  examples/frontend/operations.generated.ts:
    schema: examples/frontend/schema.generated.graphql
    documents: examples/frontend/operations.graphql
    plugins: [typescript-operations, typed-document-node]
    config:
      useTypeImports: true
      enumsAsTypes: true
      documentMode: string
      strictScalars: true
      scalars:
        {
          DateTime: string,
          Date: string,
          Time: string,
          Decimal: string,
          JSON: unknown,
          Upload: string,
        }
