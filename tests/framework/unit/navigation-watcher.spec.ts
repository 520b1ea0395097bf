// Firefox may report the old page's own navigation under the id of the one that `goto` began. That order of events is rare
// and cannot be forced, so it is played here.
import { expect, test } from '@playwright/test';
import { EventEmitter } from 'node:events';
import { Scope } from '../../../src/base/scope';
import { NavigationWatcher } from '../../../src/core/actions/navigation-watcher';

const at = (path: string) => `http://shop.test/${path}`;

function outcomeOf(underWay: string | undefined, committed: string) {
  const connection = Object.assign(new EventEmitter(), { destinationOf: () => underWay });
  const call = {
    page: { id: 'tab', connection, browser: { hasBidi: true }, part: (Part: new () => object) => new Part() },
  };
  const frame = { id: 'tab', scope: new Scope(), isNavigating: false };
  const play = (watcher: NavigationWatcher) => {
    connection.emit('navigationStarted', 'tab', at('goal'), 'ours');
    connection.emit('navigated', 'tab', committed, true, 'ours');
    return Promise.resolve({ documents: watcher.documents, isDisplaced: watcher.isDisplaced });
  };
  return NavigationWatcher.during(call as never, frame as never, play, at('goal'));
}

test('the document of a navigation that was already under way is no redirect of ours', async () => {
  expect(await outcomeOf(at('detour'), at('detour'))).toEqual({ documents: 0, isDisplaced: true });
});

test('a redirect, and the goal itself, count as the arrival', async () => {
  const arrived = { documents: 1, isDisplaced: false };
  expect(await outcomeOf(undefined, at('sign-in'))).toEqual(arrived);
  expect(await outcomeOf(at('detour'), at('sign-in'))).toEqual(arrived);
  expect(await outcomeOf(at('goal'), at('goal'))).toEqual(arrived);
});
