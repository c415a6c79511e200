import {
  changeTopic,
  createTopic,
  deleteTopic,
  findTopic,
  listTopics,
  setShared,
  type Topic,
  type TopicFields,
} from '../../community/space/topics.js';
import { renderForm } from '../accounts/forms.js';
import { found } from '../http-error.js';
import type { Route } from '../route.js';
import { numberParameter, redirect, userOf, type Visit } from '../visit.js';
import { formRoutes } from './form.js';

export const topicRoutes: Route[] = [
  ...formRoutes('/space', { find: (visit) => userOf(visit).id, show: showList, accept: create }),
  ...formRoutes('/space/topics/:id/edit', { find: ownTopic, show: showFields, accept: change }),
  ...formRoutes('/space/topics/:id/delete', { find: ownTopic, show: confirm, accept: remove }),
  { method: 'post', path: '/space/topics/:id/sharing', access: 'user', handle: share },
];

/** Another's topic is answered as if it did not exist, whoever asks. */
export async function ownTopic(visit: Visit): Promise<Topic> {
  return found(await findTopic(visit.site.db, userOf(visit).id, numberParameter(visit, 'id')));
}

export function topicPath(id: number): string {
  return `/space/topics/${id}`;
}

function fieldsIn({ form }: Visit, saved?: TopicFields): TopicFields {
  return {
    name: form.get('name') ?? saved?.name ?? '',
    description: form.get('description') ?? saved?.description ?? '',
  };
}

async function showList(visit: Visit, userId: number, refusal?: unknown): Promise<void> {
  const topics = await listTopics(visit.site.db, userId);
  const data = { title: visit.t('space.title'), topics, typed: fieldsIn(visit) };
  await renderForm(visit, 'space/topics', data, refusal);
}

async function create(visit: Visit, userId: number): Promise<void> {
  const { id } = await createTopic(visit.site.db, userId, fieldsIn(visit));
  redirect(visit, topicPath(id), { flash: 'space.done.topicCreated' });
}

function showFields(visit: Visit, topic: Topic, refusal?: unknown): Promise<void> {
  const data = { title: visit.t('space.topic.edit'), topic, typed: fieldsIn(visit, topic) };
  return renderForm(visit, 'space/edit-topic', data, refusal);
}

async function change(visit: Visit, topic: Topic): Promise<void> {
  await changeTopic(visit.site.db, topic, fieldsIn(visit, topic));
  redirect(visit, topicPath(topic.id), { flash: 'space.done.topicChanged' });
}

function confirm(visit: Visit, topic: Topic, refusal?: unknown): Promise<void> {
  const data = { title: visit.t('space.topic.delete'), topic };
  return renderForm(visit, 'space/delete-topic', data, refusal);
}

async function remove(visit: Visit, topic: Topic): Promise<void> {
  await deleteTopic(visit.site.db, topic);
  redirect(visit, '/space', { flash: 'space.done.topicDeleted' });
}

async function share(visit: Visit): Promise<void> {
  const topic = await ownTopic(visit);
  const isShared = visit.form.get('shared') === 'yes';
  await setShared(visit.site.db, topic, isShared);
  redirect(visit, topicPath(topic.id), {
    flash: isShared ? 'space.done.shared' : 'space.done.revoked',
  });
}
