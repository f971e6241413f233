import {
  addUser,
  changeUser,
  logIn,
  logOut,
  renewLogin,
  requestPasswordReset,
  resetPassword,
  type UserInput,
} from '../../site/people/accounts.ts';
import { createApiToken, listApiTokens, revokeApiToken } from '../../site/people/api-tokens.ts';
import { listRoles } from '../../site/people/authority.ts';
import { sendContactMessage } from '../../site/people/contact.ts';
import {
  createGroup,
  type GroupInput,
  listGroups,
  memberIds,
  removeGroup,
  updateGroup,
} from '../../site/people/groups.ts';
import { getUser, listUsers, profileOf, removeUser } from '../../site/people/users.ts';
import { mutate } from '../context.ts';
import { fileValue, given, plain, switchesOf } from '../inputs.ts';
import type { Resolvers, UserAccountInput, UserGroupInput } from '../resolvers.generated.ts';
import { slice } from './editing.ts';

const userInput = ({
  login,
  password,
  oldPassword,
  portrait,
  scalePortrait,
  roles,
  groups,
  ...profile
}: UserAccountInput): UserInput => ({
  ...profile,
  ...given({ login, password, oldPassword }),
  portrait: portrait && { ...fileValue(plain(portrait)), scale: scalePortrait === true },
  roles: switchesOf(roles),
  groups: switchesOf(groups),
});

const groupInput = ({ members, ...rest }: UserGroupInput): GroupInput => ({
  ...given(rest),
  members: switchesOf(members),
});

const done = (): true => true;

export const peopleResolvers: Resolvers = {
  Query: {
    me: (_, __, { gate }) =>
      gate.viewer.userId === null ? null : profileOf(gate, getUser(gate, gate.viewer.userId)),
    userAccount: (_, { id }, { gate }) => profileOf(gate, getUser(gate, id)),
    userAccounts: (_, { search, first, offset }, { gate }) =>
      slice(gate, listUsers(gate, search ?? ''), first, offset),
    userGroups: (_, { search }, { gate }) => listGroups(gate, search ?? ''),
    roles: (_, __, { gate }) => listRoles(gate),
    apiTokens: (_, __, { gate }) => listApiTokens(gate),
  },
  Mutation: {
    login: (_, { login, password }, { session }) => logIn(session, login, password),
    renewLogin: (_, __, { session }) => renewLogin(session),
    logout: (_, __, { session }) => logOut(session).then(done),
    addUser: (_, { id, input, invite }, { session }) =>
      addUser(session, id, userInput(input), invite === true),
    changeUser: (_, { id, input }, { session }) => changeUser(session, id, userInput(input)),
    removeUser: (_, { id }, context) => mutate(context, (edit) => removeUser(edit, id)).then(done),
    requestPasswordReset(_, { login }, { session }) {
      requestPasswordReset(session, login);
      return true;
    },
    resetPassword: (_, { login, token, password }, { session }) =>
      resetPassword(session, login, token, password).then(done),
    sendContactMessage: (_, message, { session }) =>
      sendContactMessage(session, message).then(done),
    addGroup: (_, { id, input }, context) =>
      mutate(context, (edit) => createGroup(edit, id, groupInput(input))),
    changeGroup: (_, { id, input }, context) =>
      mutate(context, (edit) => updateGroup(edit, id, groupInput(input))),
    removeGroup: (_, { id }, context) =>
      mutate(context, (edit) => removeGroup(edit, id)).then(done),
    addApiToken: (_, { title, user, expires }, context) =>
      mutate(context, (edit) =>
        createApiToken(edit, { title, ...given({ userId: user, expires }) }),
      ),
    revokeApiToken: (_, { id }, context) =>
      mutate(context, (edit) => revokeApiToken(edit, id)).then(done),
  },
  UserAccount: {
    portrait: ({ id, portrait }, _, { session }) =>
      portrait && `${session.siteUrl}/@portrait/${encodeURIComponent(id)}`,
    groups: ({ groups }) => groups.map(({ id }) => id),
  },
  UserGroup: { members: (group, _, { gate }) => memberIds(gate, group) },
};
