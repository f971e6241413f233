// `@userschema`: the fields of the forms for a profile and for registering.
import type { Field } from '../../../schema/definitions.ts';
import { values } from '../../../schema/fields/index.ts';
import type { JsonObject } from '../../../schema/json.ts';
import { refusal, type SiteRequest } from '../request.ts';

const SHARED: Field[] = [
  { name: 'fullname', kind: 'textLine', title: 'Full Name' },
  { name: 'email', kind: 'email', title: 'Email', required: true },
];

const PROFILE: Field[] = [
  ...SHARED,
  { name: 'home_page', kind: 'uri', title: 'Home page' },
  { name: 'description', kind: 'text', title: 'Biography' },
  { name: 'location', kind: 'textLine', title: 'Location' },
  { name: 'portrait', kind: 'image', title: 'Portrait' },
];

const REGISTRATION: Field[] = [
  ...SHARED,
  { name: 'username', kind: 'textLine', title: 'User Name', required: true },
  { name: 'password', kind: 'password', title: 'Password', required: true },
  { name: 'password_ctl', kind: 'password', title: 'Confirm password', required: true },
  { name: 'mail_me', kind: 'bool', title: 'Mail a link for choosing the password', default: false },
];

export function userSchema({ subpath: [form] }: SiteRequest): JsonObject {
  if (form !== undefined && form !== 'registration')
    throw refusal(400, 'Invalid parameters', 'The only other form is "registration".');
  const fields = form ? REGISTRATION : PROFILE;
  return {
    fieldsets: [
      {
        behavior: 'plone',
        fields: fields.map(({ name }) => name),
        id: 'default',
        title: 'Default',
      },
    ],
    properties: Object.fromEntries(fields.map((field) => [field.name, values.jsonSchema(field)])),
    required: fields.filter(({ required }) => required).map(({ name }) => name),
    type: 'object',
  };
}
